/** The buses that a timetable needs, and the turns in its blocks that are too short. */
@Internal
@NullMarked
package io.linkcov.timetable.fleet;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
