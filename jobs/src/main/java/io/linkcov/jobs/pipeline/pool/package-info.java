/**
 * Studies each pattern's trips together, between the observations and the fits: street times,
 * priors, and what the buses ahead tell.
 */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.pool;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
