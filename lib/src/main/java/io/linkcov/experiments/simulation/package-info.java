/** Data whose truth is known: the paper's Case 1, and a city of any size. */
@Internal
@NullMarked
package io.linkcov.experiments.simulation;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
