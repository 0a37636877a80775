/** What each stretch takes in each half hour, beside what the timetable allows. */
@Internal
@NullMarked
package io.linkcov.timetable.running;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
