/** What a timetable allows for each stretch of a pattern, by the half hour. */
@Internal
@NullMarked
package io.linkcov.timetable.schedule;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
