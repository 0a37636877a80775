/**
 * Finds the scheduled trip that each driven trip ran, and the type of day that a feed runs on each
 * date.
 */
@Internal
@NullMarked
package io.linkcov.trips.match;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
