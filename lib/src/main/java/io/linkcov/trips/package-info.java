/**
 * From stop visits to observations: the rules for dirty logs, stop order, alignment and periods.
 */
@Internal
@NullMarked
package io.linkcov.trips;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
