/**
 * The parts of a forecast from the hour: link means through the day, and the covariance about them.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.forecast;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
