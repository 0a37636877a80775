/**
 * The line that a trip drives, and where a point lies along it.
 *
 * <p>It may import {@code visit}, {@code feed}.
 */
@Internal
@NullMarked
package io.linkcov.way;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
