/**
 * The parts of a forecast: link means through the day.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.forecast;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
