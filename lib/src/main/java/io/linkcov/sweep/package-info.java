/**
 * One sweep of the Gibbs sampler, in arrays: the paper's Algorithm 2. {@code docs/sampler.md} walks
 * through it.
 *
 * <p>It may import {@code numeric}.
 */
@Internal
@NullMarked
package io.linkcov.sweep;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
