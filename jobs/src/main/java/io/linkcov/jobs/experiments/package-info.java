/** Simulated cities, and the paper's experiments. */
@Internal
@NullMarked
package io.linkcov.jobs.experiments;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
