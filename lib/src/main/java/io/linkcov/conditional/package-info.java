/**
 * What a normal model says of the links that a trip has not measured.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.conditional;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
