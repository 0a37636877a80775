package io.linkcov.model;

import io.linkcov.Internal;
import java.io.Serializable;

/**
 * What the rest of a route says of one fit. Links count from 0.
 *
 * @param scales each link's mean and variance in the other periods
 * @param street each link's variance in this period, by all routes that measure it
 * @param correlation the prior's centre, which is positive definite
 * @param z the same on Fisher's scale, before it was made so
 * @param zVariance how far each entry of z may be from the other periods' truth, squared
 * @param trips how many trips the prior is worth: ν₀ − n − 1
 */
@Internal
public record PooledPrior(
    LinkScales scales,
    LinkScales street,
    double[][] correlation,
    double[][] z,
    double[][] zVariance,
    double trips)
    implements Serializable {}
