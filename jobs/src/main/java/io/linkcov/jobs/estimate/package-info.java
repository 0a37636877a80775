/** Fits a prepared run, on one core for each fit or across the executors, and publishes it. */
@Internal
@NullMarked
package io.linkcov.jobs.estimate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
