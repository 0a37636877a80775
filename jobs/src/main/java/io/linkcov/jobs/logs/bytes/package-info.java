/**
 * Gets at a file's bytes through compression and archives, and tells their encoding.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.bytes;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
