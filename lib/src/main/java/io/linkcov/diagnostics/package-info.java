/**
 * The draws that chains keep, and whether the chains have converged.
 *
 * <p>It imports no other linkcov package.
 */
@Internal
@NullMarked
package io.linkcov.diagnostics;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
