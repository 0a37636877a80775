/**
 * Runs a user's SQL on a run, and prints the result.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.store}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.query;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
