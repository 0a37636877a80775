/**
 * The last look at a run's patterns and trips, which warns of what is implausible, whatever its
 * cause. Each check is listed in Checks.
 */
@Internal
@NullMarked
package io.linkcov.trips.check;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
