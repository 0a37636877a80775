/** Lays new trips along a run's patterns, and finds the buses ahead of them. */
@Internal
@NullMarked
package io.linkcov.forecasts;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
