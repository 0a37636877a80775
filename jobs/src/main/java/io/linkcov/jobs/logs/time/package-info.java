/**
 * Reads dates and times as logs write them.
 *
 * <p>It may import the library, and {@code jobs.settings}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs.time;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
