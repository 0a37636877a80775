/**
 * One sweep of the Gibbs sampler, in arrays: the paper's Algorithm 2. {@code docs/sampler.md} walks
 * through it.
 */
@Internal
@NullMarked
package io.linkcov.model.sweep;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
