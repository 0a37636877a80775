/**
 * Scores forecasts against each other, on trips whose later links are hidden.
 *
 * <p>It may import {@code model}, {@code conditional}, {@code analysis}.
 */
@Internal
@NullMarked
package io.linkcov.scoring;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
