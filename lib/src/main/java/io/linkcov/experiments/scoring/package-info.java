/** Scores forecasts against each other, on trips whose later links are hidden. */
@Internal
@NullMarked
package io.linkcov.experiments.scoring;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
