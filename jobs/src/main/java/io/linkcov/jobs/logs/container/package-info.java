/**
 * Gets rows of text out of a file, whatever its compression, encoding and format.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.settings}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.container;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
