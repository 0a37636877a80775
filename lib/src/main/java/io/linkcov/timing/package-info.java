/**
 * From a trip's positions along its way to its times at stops, and the error of those.
 *
 * <p>It may import {@code numeric}, {@code notice}, {@code visit}, {@code way}, {@code position}.
 */
@Internal
@NullMarked
package io.linkcov.timing;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
