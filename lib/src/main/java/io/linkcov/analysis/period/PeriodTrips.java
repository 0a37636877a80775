package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.clock.DayAxis;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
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
    List<Start> starts = new ArrayList<>();
    Arrays.stream(timed)
        .boxed()
        .collect(
            Collectors.groupingBy(
                trip -> minute(clock.start(trip)), TreeMap::new, Collectors.counting()))
        .forEach(
            (minute, trips) ->
                starts.add(
                    new Start(
                        minute,
                        trips.intValue(),
                        clock.means(dayType, 60.0 * minute),
                        clock.spread(dayType, 60.0 * minute) / Math.sqrt(square))));
    return new PeriodTrips(clock, places, own, starts, withClock);
  }

  static int minute(double second) {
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
   * @param factor on the residuals of its own trips
   */
  List<Observation> levelled(double factor) {
    double[] mean = Start.mean(starts);
    return Arrays.stream(places)
        .mapToObj(
            place -> {
              Observation logged = trip(place).observation();
              return !withClock
                  ? logged
                  : logged.withSpans(
                      spans(place, clock.residuals(place), trip(place).own() ? factor : 1).stream()
                          .map(
                              span ->
                                  span.withSeconds(
                                      span.seconds()
                                          + Loops.sum(mean, span.firstLink() - 1, span.lastLink())))
                          .toList());
            })
        .toList();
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
                double whole =
                    span.seconds() - Loops.sum(mean, span.firstLink() - 1, span.lastLink());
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

  /** The mean square of the factor on the pattern's sds, over the period's starts. */
  double meanSquareSpread() {
    return Math.pow(
        clock.spread(dayType(), 60.0 * starts.get(0).minute()) / starts.get(0).spread(), 2);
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
