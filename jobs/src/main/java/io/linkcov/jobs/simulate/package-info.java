/**
 * Writes a simulated city's logs and truth, and sets a run's findings beside that truth.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.settings}, {@code jobs.store}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.simulate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
