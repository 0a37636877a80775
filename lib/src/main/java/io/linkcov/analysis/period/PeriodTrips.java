package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.clock.DayAxis;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The trips of one day type and period, as they stand against the clock.
 *
 * @param places their places in the clock's list
 * @param own those of the route's own trips among them
 * @param starts the clock at those trips' starts, in the order of the day
 * @param withClock false for the paper's model, in which a period has one mean
 */
record PeriodTrips(Clock clock, int[] places, int[] own, List<Start> starts, boolean withClock) {
  private static final int STEP_MINUTES = DayAxis.STEP_SECONDS / 60;

  static PeriodTrips of(Clock clock, int[] places, boolean withClock) {
    int[] own = Arrays.stream(places).filter(trip -> clock.trips().get(trip).own()).toArray();
    String dayType = clock.trips().get(places[0]).dayType();
    int[] timed = own.length > 0 ? own : places;
    double square =
        Arrays.stream(timed)
            .mapToDouble(trip -> Math.pow(clock.spread(dayType, clock.start(trip)), 2))
            .average()
            .orElseThrow();
    Map<Integer, Integer> counts = new TreeMap<>();
    Arrays.stream(timed).forEach(trip -> counts.merge(minute(clock.start(trip)), 1, Integer::sum));
    List<Start> starts = new ArrayList<>();
    counts.forEach(
        (minute, trips) -> {
          double spread = clock.spread(dayType, 60.0 * minute) / Math.sqrt(square);
          starts.add(new Start(minute, trips, clock.means(dayType, 60.0 * minute), spread));
        });
    return new PeriodTrips(clock, places, own, starts, withClock);
  }

  /** The start of each own trip. */
  int[] minutes() {
    return Arrays.stream(own).map(trip -> minute(clock.start(trip))).toArray();
  }

  private static int minute(double second) {
    return STEP_MINUTES * new DayAxis(0).step(second);
  }

  DatedTrip trip(int place) {
    return clock.trips().get(place);
  }

  String dayType() {
    return trip(places[0]).dayType();
  }

  /**
   * What the sampler fits: each trip as it would have been at any start of the period.
   *
   * @param ofDayType the own trips that its level was fitted to
   */
  List<Observation> detrended(int ofDayType) {
    // The residuals allow for the fitted level, and the sampler does so again.
    double factor = Math.sqrt(1 - 1.0 / Math.max(2, ofDayType));
    double[] mean = Start.mean(starts);
    List<Observation> trips = new ArrayList<>();
    for (int place : places) {
      List<Span> spans = spans(place, clock.residuals(place), trip(place).own() ? factor : 1);
      spans = spans.stream().map(at -> at.withSeconds(at.seconds() + at.sum(mean))).toList();
      trips.add(trip(place).observation().withSpans(withClock ? spans : trip(place).spans()));
    }
    return trips;
  }

  /** The own trips' residuals, as if the spread were the same all day. */
  List<List<Span>> standardised() {
    return Arrays.stream(own)
        .mapToObj(
            trip ->
                withClock
                    ? spans(
                        trip, clock.residuals(trip), 1 / clock.spread(dayType(), clock.start(trip)))
                    : trip(trip).spans())
        .toList();
  }

  /** The own trips less the clock, which is the same on every date. */
  SortedMap<LocalDate, List<List<Span>>> byDate() {
    return byDate(clock::fittedResiduals);
  }

  /** The same for what each time adds to the period's variance beyond the clock's own part. */
  SortedMap<LocalDate, List<List<Span>>> squaresByDate() {
    double[] mean = Start.mean(starts);
    return byDate(
        trip -> {
          double[] squares = clock.fittedResiduals(trip).clone();
          Arrays.setAll(
              squares,
              i -> {
                Span span = trip(trip).spans().get(i);
                double whole = span.seconds() - span.sum(mean);
                return whole * whole - Math.pow(whole - squares[i], 2);
              });
          return squares;
        });
  }

  private SortedMap<LocalDate, List<List<Span>>> byDate(IntFunction<double[]> values) {
    return Arrays.stream(own)
        .boxed()
        .collect(
            Collectors.groupingBy(
                trip -> trip(trip).serviceDate(),
                TreeMap::new,
                Collectors.mapping(
                    trip -> spans(trip, values.apply(trip), 1), Collectors.toList())));
  }

  private List<Span> spans(int place, double[] seconds, double factor) {
    List<Span> spans = trip(place).spans();
    return IntStream.range(0, seconds.length)
        .mapToObj(i -> spans.get(i).withSeconds(factor * seconds[i]))
        .toList();
  }

  List<WholeTrip> wholeTrips() {
    return Arrays.stream(own)
        .filter(
            trip ->
                trip(trip).spans().stream().mapToInt(Span::links).sum()
                    >= WholeTrip.LEAST_COVERED * clock.links())
        .mapToObj(
            trip ->
                new WholeTrip(
                    trip(trip).serviceDate(),
                    clock.axis().step(clock.start(trip)),
                    Arrays.stream(clock.residuals(trip)).sum()))
        .toList();
  }

  /**
   * The half hours in which no other period of its day type has more trips, or as many and comes
   * first.
   */
  List<Integer> halfHoursAmong(List<PeriodTrips> periods) {
    Map<Integer, Integer> ours = tripsByHalfHour();
    for (PeriodTrips other : periods) {
      if (other.own.length > 0 && other.dayType().equals(dayType())) {
        int tie = other.places[0] < places[0] ? 1 : 0;
        other
            .tripsByHalfHour()
            .forEach(
                (minute, theirs) ->
                    ours.computeIfPresent(
                        minute, (same, count) -> theirs + tie > count ? null : count));
      }
    }
    return List.copyOf(ours.keySet());
  }

  private Map<Integer, Integer> tripsByHalfHour() {
    return starts.stream()
        .collect(
            Collectors.groupingBy(
                start -> start.minute() / LinkProfile.SLOT_MINUTES * LinkProfile.SLOT_MINUTES,
                TreeMap::new,
                Collectors.summingInt(Start::trips)));
  }
}
