/** Which timetable is in force, when it changed, and which days do not belong with the rest. */
@Internal
@NullMarked
package io.linkcov.timetable.history;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
