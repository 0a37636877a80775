/**
 * Reads a GTFS feed.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.logs.container}, {@code jobs.logs.layout}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.gtfs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
