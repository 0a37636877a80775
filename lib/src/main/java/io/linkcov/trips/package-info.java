/** From visits to observations: traces trips, finds their patterns, and lays them along those. */
@Internal
@NullMarked
package io.linkcov.trips;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
