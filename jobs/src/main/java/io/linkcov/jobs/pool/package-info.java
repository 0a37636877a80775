/**
 * Studies each pattern's trips together, between the observations and the fits: street times,
 * priors, and what the buses ahead tell.
 *
 * <p>It may import the library, and {@code jobs.spark}, {@code jobs.store}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.pool;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
