/** Fits a prepared run, on one core for each fit or across the executors. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
