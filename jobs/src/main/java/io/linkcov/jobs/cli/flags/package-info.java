/**
 * The flags that several commands share, and the context that they are read in.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.logs}, {@code
 * jobs.logs.gtfs}, {@code jobs.prepare}, {@code jobs.estimate}, {@code jobs.forecast}, {@code
 * jobs.query}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.cli.flags;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
