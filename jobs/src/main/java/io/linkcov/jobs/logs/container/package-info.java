/**
 * Gets rows of text out of CSV, JSON, Excel and Parquet. Each format is listed in Containers.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.logs.bytes}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.container;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
