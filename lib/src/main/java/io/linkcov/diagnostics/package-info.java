/**
 * The draws that chains keep, and whether the chains have converged.
 *
 * <p>It may import {@code sweep}.
 */
@Internal
@NullMarked
package io.linkcov.diagnostics;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
