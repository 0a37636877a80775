/**
 * The Spark session from its settings to its end, and the ways in which jobs group and deal out
 * their work.
 */
@Internal
@NullMarked
package io.linkcov.jobs.platform.spark;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
