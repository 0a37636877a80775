/** Data whose truth is known, and the scores of forecasts. */
@Internal
@NullMarked
package io.linkcov.experiments;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
