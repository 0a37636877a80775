/**
 * Data whose truth is known: the paper's Case 1, and a city of any size.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code notice}, {@code visit}.
 */
@Internal
@NullMarked
package io.linkcov.simulation;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
