/**
 * The journeys between any two stops that trips measure, and their skew.
 *
 * <p>It may import {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.journey;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
