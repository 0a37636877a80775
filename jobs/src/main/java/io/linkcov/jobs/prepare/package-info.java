/**
 * From logs to a run's links and observations. The logs stay on the executors throughout.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.logs}, {@code jobs.locate},
 * {@code jobs.logs.gtfs}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.prepare;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
