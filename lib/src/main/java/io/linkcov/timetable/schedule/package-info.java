/** Scheduled and driven trips along a pattern, and what the one allows the other. */
@Internal
@NullMarked
package io.linkcov.timetable.schedule;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
