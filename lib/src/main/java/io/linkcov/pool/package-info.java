/**
 * Gives each fit a prior from the rest of its route: the other periods and day types.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code shrinkage}.
 */
@Internal
@NullMarked
package io.linkcov.pool;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
