/** Repeats the paper's three experiments. */
@Internal
@NullMarked
package io.linkcov.jobs.experiments.paper;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
