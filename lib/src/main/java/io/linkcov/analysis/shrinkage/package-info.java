/** Tells the correlations that are real from the noise of a small sample. */
@Internal
@NullMarked
package io.linkcov.analysis.shrinkage;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
