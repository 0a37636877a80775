/**
 * Tells the correlations that are real from the noise of a small sample.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.shrinkage;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
