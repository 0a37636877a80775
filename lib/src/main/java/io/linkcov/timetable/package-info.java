/** Sets trips beside their timetable. */
@Internal
@NullMarked
package io.linkcov.timetable;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
