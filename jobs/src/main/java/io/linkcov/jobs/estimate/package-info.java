/**
 * Fits a prepared run, on one core for each fit or across the executors.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.prepare}, {@code jobs.pool}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.estimate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
