/** The draws that chains keep, and whether the chains have converged. */
@Internal
@NullMarked
package io.linkcov.model.diagnostics;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
