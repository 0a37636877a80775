/**
 * Applies a published run to new logs: forecasts trips under way, and scores forecasts on finished
 * ones.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.logs}, {@code jobs.prepare},
 * {@code jobs.locate}, {@code jobs.logs.gtfs}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.forecast;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
