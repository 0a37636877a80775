/** Arithmetic that the statistics share: triangular matrices, random streams and medians. */
@Internal
@NullMarked
package io.linkcov.numeric;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
