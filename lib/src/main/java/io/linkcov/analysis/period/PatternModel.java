package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DailyMeans;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.journey.JourneyShapes;
import io.linkcov.analysis.pool.PooledPriors;
import io.linkcov.analysis.spread.SharedTraffic;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.analysis.traffic.Passages;
import io.linkcov.analysis.traffic.Replay;
import io.linkcov.analysis.traffic.Surprises;
import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One pattern's trips, own and borrowed, studied together before any of its periods is sampled. */
public final class PatternModel {
  private final int links;
  private final Clock clock;
  private final boolean withClock;
  private final Passages passages;
  private final Replay replay;

  /** Each period's places in the list of trips. */
  private final List<int[]> places;

  /**
   * Takes the trips period by period, in an order that repeats from run to run.
   *
   * @param withClock false for the paper's model, in which a period has one mean
   */
  public PatternModel(int links, List<DatedTrip> trips, boolean withClock) {
    this.links = links;
    this.withClock = withClock;
    clock = new Clock(links, trips);
    passages = new Passages(clock);
    places =
        IntStream.range(0, trips.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    trip -> List.of(trips.get(trip).dayType(), trips.get(trip).period()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(period -> period.stream().mapToInt(trip -> trip).toArray())
            .toList();
    replay = new Replay(passages, Surprises.of(clock, places, withClock));
  }

  /** What its trips show of how much the buses ahead tell. */
  public TrafficRegression trafficRegression() {
    return TrafficRegression.of(replay);
  }

  public List<LinkProfile> profiles() {
    return LinkProfile.of(clock, passages);
  }

  /**
   * The context of each period, in the order of the trips. One without an own trip has none.
   *
   * @param pooled whether periods lend each other a prior
   */
  public List<Optional<FitContext>> contexts(boolean pooled) {
    List<PeriodTrips> periods =
        places.stream().map(period -> PeriodTrips.of(clock, period, withClock)).toList();
    Map<String, int[]> ownByDayType = new HashMap<>();
    periods.forEach(
        period ->
            ownByDayType.merge(
                period.dayType(),
                period.own(),
                (some, more) ->
                    IntStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray()));
    Function<PeriodTrips, int[]> ofDayType =
        period -> Objects.requireNonNull(ownByDayType.get(period.dayType()));
    // The residuals allow for the fitted level, and the sampler does so again.
    List<List<Observation>> levelled =
        periods.stream()
            .map(
                period ->
                    period.levelled(
                        Math.sqrt(1 - 1.0 / Math.max(2, ofDayType.apply(period).length))))
            .toList();
    DayLevels days = DayLevels.of(links, periods.stream().map(PeriodTrips::byDate).toList());
    PooledPriors priors =
        pooled ? new PooledPriors(links, levelled, days.pairNoise(clock.folds().dates())) : null;
    List<List<WholeTrip>> whole = periods.stream().map(PeriodTrips::wholeTrips).toList();
    double[] streets = SharedTraffic.of(whole);
    FitContext.Pattern pattern =
        new FitContext.Pattern(
            withClock,
            JourneyShapes.of(links, periods.stream().map(PeriodTrips::standardised).toList()),
            days,
            DayLevels.of(links, periods.stream().map(PeriodTrips::squaresByDate).toList()),
            replay.persistence(),
            covering(true),
            covering(false));
    return IntStream.range(0, periods.size())
        .mapToObj(
            i -> {
              PeriodTrips period = periods.get(i);
              if (period.own().length == 0) {
                return Optional.<FitContext>empty();
              }
              Predictive error =
                  Predictive.ofClock(clock, ofDayType.apply(period), clock.variances());
              return Optional.of(
                  new FitContext(
                      pattern,
                      priors == null ? null : priors.prior(i),
                      period.starts(),
                      DailyMeans.around(
                          period.starts().stream()
                              .map(start -> LocalTime.MIDNIGHT.plusMinutes(start.minute()))
                              .toList(),
                          time -> clock.meansAbout(period.dayType(), time.toSecondOfDay())),
                      period.halfHoursAmong(periods),
                      Arrays.stream(period.own())
                          .map(trip -> PeriodTrips.minute(clock.start(trip)))
                          .toArray(),
                      levelled.get(i).stream()
                          .flatMap(trip -> trip.spans().stream())
                          .mapToDouble(Span::seconds)
                          .toArray(),
                      period.byDate().values().stream().mapToInt(List::size).toArray(),
                      Arrays.stream(clock.variances())
                          .map(variance -> variance * period.meanSquareSpread())
                          .toArray(),
                      clock.folds().byDay(period.own()[0]) ? error : error.ofOneDate(days),
                      Spread.of(whole.get(i), streets[i])));
            })
        .toList();
  }

  private int[] covering(boolean ownOnly) {
    int[] counts = new int[links];
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip);
          (!ownOnly || passages.own(trip)) && i < passages.first(trip + 1);
          i++) {
        counts[passages.link(i)]++;
      }
    }
    return counts;
  }
}
