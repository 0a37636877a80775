/** Why a journey's time varies: the clock, the street and the bus. */
@Internal
@NullMarked
package io.linkcov.analysis.spread;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
