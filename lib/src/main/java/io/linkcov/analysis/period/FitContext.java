package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.DailyMeans;
import io.linkcov.analysis.journey.JourneyShapes;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.model.Fit;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.PooledPrior;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one period before it is sampled. Links count from 0.
 *
 * @param prior none where periods are not pooled
 * @param starts the clock at its own trips' starts
 * @param halfHourly the same clock at the half hours about those starts
 * @param halfHours the starts, in minutes after midnight, of those in which it has more own trips
 *     than any other period
 * @param minutes the start of each own trip, as {@link Start#minute} has it
 * @param levelledSeconds the spans of all of its trips, with the clock's change taken out
 * @param tripsByDate its own trips on each of their dates
 * @param dayNoise as {@link DayLevels#pairNoise} gives it for those dates
 * @param variances each link's about the clock, at which the sampler's Σ is centred
 */
public record FitContext(
    Pattern pattern,
    @Nullable PooledPrior prior,
    List<Start> starts,
    DailyMeans halfHourly,
    List<Integer> halfHours,
    int[] minutes,
    double[] levelledSeconds,
    int[] tripsByDate,
    double[] dayNoise,
    double[] variances,
    Predictive predictive,
    Spread spread)
    implements Serializable {
  /**
   * What all periods of a pattern share.
   *
   * @param squares how the squares about a period's means differ from date to date
   * @param persistence how much longer than most each link keeps its surprises
   * @param ownTrips how many own trips cover each link, in all periods and day types
   * @param allTrips the same with the borrowed ones
   */
  public record Pattern(
      boolean withClock,
      JourneyShapes shapes,
      DayLevels days,
      DayLevels squares,
      double[] persistence,
      int[] ownTrips,
      int[] allTrips)
      implements Serializable {}

  /** The trips that the sampler fits, from the period's trips as they were logged. */
  public List<Observation> detrended(List<Observation> logged) {
    Iterator<Double> seconds = Arrays.stream(levelledSeconds).iterator();
    List<Observation> trips = new ArrayList<>();
    for (Observation trip : logged) {
      List<Span> spans = new ArrayList<>(trip.spans());
      spans.replaceAll(span -> span.withSeconds(seconds.next()));
      trips.add(trip.withSpans(spans));
    }
    return trips;
  }

  /** The sampler, before its first sweep. */
  public Fit start(LinkModel model, List<Observation> logged) {
    return (prior == null ? model : model.withPrior(prior)).start(detrended(logged));
  }
}
