package io.linkcov.analysis.context;

import io.linkcov.analysis.Shrinkage;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.street.AboutTheClock;
import io.linkcov.analysis.street.DailyMeans;
import io.linkcov.model.PooledPrior;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.List;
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
 * @param spread why its whole journeys vary
 * @param halfHours the starts, in minutes after midnight, of those in which it has more own trips
 *     than any other period
 */
public record FitContext(
    @Nullable PooledPrior prior,
    DailyMeans means,
    double[] sds,
    ShrunkCorrelations beyondClock,
    double[] persistence,
    int[] patternTrips,
    Spread spread,
    List<Integer> halfHours)
    implements Serializable {

  /**
   * The best single estimate of a fit's correlations. In a pool it is the mean of two: the fit's
   * own, shrunk, and those beyond the clock with the street's rhythm put back in. On a held-out day
   * of Geneva, that mean did better than either.
   *
   * @param starts those of the fit's own trips
   */
  public double[][] best(Shrinkage ofFit, List<LocalTime> starts) {
    double[][] best = Symmetric.rows(ofFit.correlation());
    if (prior != null) {
      double[][] composed =
          AboutTheClock.of(starts.stream().map(means::at).toList())
              .withClock(sds, beyondClock.correlation());
      for (int link = 0; link < best.length; link++) {
        Loops.add(best[link], best.length, 1, composed[link]);
        Loops.scale(best[link], 0.5);
      }
    }
    return best;
  }
}
