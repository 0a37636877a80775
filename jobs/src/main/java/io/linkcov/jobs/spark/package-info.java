/**
 * The Spark session from its settings to its end, and the ways in which jobs group and deal out
 * their work.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.spark;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
