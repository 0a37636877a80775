/** The job of {@code timetable}: it tries timetables on a run's model, and proposes one. */
@Internal
@NullMarked
package io.linkcov.jobs.timetable;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
