/** Finds each route's stop orders from its trips and its timetable. */
@Internal
@NullMarked
package io.linkcov.trips.pattern;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
