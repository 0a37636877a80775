/**
 * What a log says: a bus at a stop, and the trips that such visits make up.
 *
 * <p>It may import {@code notice}.
 */
@Internal
@NullMarked
package io.linkcov.visit;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
