/**
 * Why a journey's time varies: the clock, the street and the bus.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.spread;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
