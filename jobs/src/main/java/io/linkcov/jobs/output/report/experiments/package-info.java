/** The pages of {@code evaluate} and {@code paper}. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.experiments;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
