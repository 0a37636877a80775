/** Writes a simulated city's logs and truth, and compares a run with that truth. */
@Internal
@NullMarked
package io.linkcov.jobs.simulate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
