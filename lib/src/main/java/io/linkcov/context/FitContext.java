package io.linkcov.context;

import io.linkcov.forecast.DailyMeans;
import io.linkcov.model.PooledPrior;
import io.linkcov.shrinkage.Shrunk;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of its pattern gives one fit. Links count from 0.
 *
 * @param prior none where periods are not pooled
 * @param means each link's mean for the half hours in which the fit's trips start
 * @param sds each link's sd about those means, by all the buses on its street
 * @param beyondClock the correlations about those means
 * @param persistence how much longer than most each link keeps its surprises
 * @param patternTrips how many own trips cover each link, in all periods and day types
 */
public record FitContext(
    @Nullable PooledPrior prior,
    DailyMeans means,
    double[] sds,
    Shrunk beyondClock,
    double[] persistence,
    int[] patternTrips)
    implements Serializable {}
