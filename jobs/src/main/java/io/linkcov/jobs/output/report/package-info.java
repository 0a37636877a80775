/** Writes the HTML reports, from a run's tables. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
