/** Writes a simulated city's logs and truth, and sets a run's findings beside that truth. */
@Internal
@NullMarked
package io.linkcov.jobs.experiments.simulate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
