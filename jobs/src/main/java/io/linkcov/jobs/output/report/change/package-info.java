/** The page of {@code compare}. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.change;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
