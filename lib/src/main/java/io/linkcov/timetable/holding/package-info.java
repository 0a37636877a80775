/** Where, and how reliably, early buses wait for the timetable. */
@Internal
@NullMarked
package io.linkcov.timetable.holding;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
