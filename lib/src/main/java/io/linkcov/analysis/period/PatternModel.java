package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DailyMeans;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.journey.JourneyShapes;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.pool.PooledPriors;
import io.linkcov.analysis.spread.SharedTraffic;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.analysis.traffic.Passages;
import io.linkcov.analysis.traffic.Replay;
import io.linkcov.analysis.traffic.Surprises;
import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.model.PooledPrior;
import io.linkcov.model.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pattern's trips, own and borrowed, studied together before any of its periods is sampled. */
public final class PatternModel {
  private final int links;
  private final Clock clock;
  private final boolean withClock;
  private final Passages passages;
  private final Replay replay;

  private final List<PeriodTrips> periods;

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
    List<int[]> places =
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
    periods = places.stream().map(period -> PeriodTrips.of(clock, period, withClock)).toList();
    replay = new Replay(passages, Surprises.of(clock, places, withClock));
  }

  /** What its trips show of how much the buses ahead tell. */
  public TrafficRegression trafficRegression() {
    return TrafficRegression.of(replay);
  }

  /** Takes its own {@link #contexts}. */
  public List<LinkProfile> profiles(List<Optional<FitContext>> contexts) {
    Map<String, Map<Start, double[]>> variances = new HashMap<>();
    for (int i = 0; i < periods.size(); i++) {
      Map<Start, double[]> ofType =
          variances.computeIfAbsent(periods.get(i).dayType(), any -> new LinkedHashMap<>());
      contexts.get(i).ifPresent(fit -> fit.starts().forEach(at -> ofType.put(at, fit.variances())));
    }
    return LinkProfile.of(clock, passages, variances);
  }

  /**
   * The context of each period, in the order of the trips. One without an own trip has none.
   *
   * @param pooled whether periods lend each other a prior
   */
  public List<Optional<FitContext>> contexts(boolean pooled) {
    List<List<Observation>> detrended =
        periods.stream().map(period -> period.detrended(ownOfDayType(period).length)).toList();
    DayLevels days = DayLevels.of(links, periods.stream().map(PeriodTrips::byDate).toList());
    PooledPriors priors =
        pooled
            ? new PooledPriors(links, detrended, chosen -> days.pairNoise(chosen(chosen)))
            : null;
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
    List<Optional<FitContext>> contexts = new ArrayList<>();
    for (PeriodTrips period : periods) {
      int i = contexts.size();
      if (period.own().length == 0) {
        contexts.add(Optional.empty());
        continue;
      }
      Predictive error = Predictive.ofClock(clock, ownOfDayType(period));
      PooledPrior prior = priors == null ? null : priors.prior(i);
      Stream<Span> spans = detrended.get(i).stream().flatMap(trip -> trip.spans().stream());
      contexts.add(
          Optional.of(
              new FitContext(
                  pattern,
                  prior,
                  period.starts(),
                  DailyMeans.around(
                      period.starts().stream().map(Start::minute).toList(),
                      second -> clock.meansAbout(period.dayType(), second)),
                  period.halfHoursAmong(periods),
                  period.minutes(),
                  spans.mapToDouble(Span::seconds).toArray(),
                  period.byDate().values().stream().mapToInt(List::size).toArray(),
                  days.pairNoise(List.of(period)),
                  LinkScales.priorVariances(links, detrended.get(i), prior),
                  clock.folds().byDay(period.own()[0]) ? error : error.ofOneDate(days),
                  Spread.of(whole.get(i), streets[i]))));
    }
    return contexts;
  }

  private List<PeriodTrips> chosen(IntPredicate places) {
    return IntStream.range(0, periods.size()).filter(places).mapToObj(periods::get).toList();
  }

  private int[] ownOfDayType(PeriodTrips period) {
    return periods.stream()
        .filter(other -> other.dayType().equals(period.dayType()))
        .flatMapToInt(other -> Arrays.stream(other.own()))
        .toArray();
  }

  private int[] covering(boolean ownOnly) {
    int[] counts = new int[links];
    clock.trips().stream()
        .filter(trip -> !ownOnly || trip.own())
        .flatMap(trip -> trip.spans().stream())
        .flatMapToInt(span -> IntStream.range(span.firstLink() - 1, span.lastLink()))
        .forEach(link -> counts[link]++);
    return counts;
  }
}
