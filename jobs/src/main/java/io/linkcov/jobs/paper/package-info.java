/**
 * Repeats the paper's three experiments.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.settings}, {@code jobs.store}, {@code jobs.forecast}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.paper;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
