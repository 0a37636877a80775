/**
 * Files on any Hadoop file system.
 *
 * <p>It may import the library, and {@code jobs.terminal}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.storage;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
