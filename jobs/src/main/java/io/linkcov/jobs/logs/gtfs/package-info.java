/**
 * Reads GTFS feeds, with one class for each part of a feed.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.logs.bytes}, {@code jobs.logs.container}, {@code jobs.logs.layout}, {@code jobs.logs.time},
 * {@code jobs.settings}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.gtfs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
