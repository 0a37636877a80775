/**
 * Reads log files as visits, on the executors.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.logs.bytes}, {@code
 * jobs.logs.container}, {@code jobs.logs.layout}, {@code jobs.logs.known}, {@code jobs.logs.rule},
 * {@code jobs.logs.time}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
