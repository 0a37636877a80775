/** The page that shows what a proposed timetable would change and bring. */
@Internal
@NullMarked
package io.linkcov.jobs.output.report.proposal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
