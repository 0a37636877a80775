package io.linkcov.analysis.spread;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Why one period's whole journeys vary, as far as its trips can tell.
 *
 * @param trips those that measured most of the route
 * @param dates how many dates those are of
 */
public record Spread(int trips, int dates, @Nullable Shares shares, @Nullable Widening widening)
    implements Serializable {
  /** With fewer, one odd day cannot be told from the rule. */
  public static final int FEWEST_DATES = 3;

  /** With fewer, a share is uncertain by more than a quarter. */
  public static final int FEWEST_TRIPS_FOR_SHARES = 30;

  /** With fewer, the interval is too wide to mean anything, and its χ² is a poor guide. */
  public static final int FEWEST_TRIPS_FOR_WIDENING = 8;

  /**
   * The parts of a journey's variance, which add up to 1.
   *
   * @param clock what repeats each day at the same hour
   * @param street what buses near each other in time share, beyond that
   * @param bus the rest
   */
  public record Shares(double clock, double street, double bus) implements Serializable {}

  /** One period's trips, and each link's sd about the clock as its street shows it. */
  public record Period(List<WholeTrip> trips, double[] sds) {}

  /** Of all periods and day types of one pattern, in their order. */
  public static List<Spread> of(List<Period> periods) {
    List<Optional<SameHour>> beyondClock =
        periods.stream()
            .map(
                period ->
                    period.trips.size() < FEWEST_TRIPS_FOR_WIDENING
                        ? Optional.<SameHour>empty()
                        : Optional.of(SameHour.of(period.trips, period.sds)))
            .toList();
    List<PassingDelays> streets =
        PassingDelays.of(
            IntStream.range(0, periods.size())
                .mapToObj(
                    i ->
                        Echo.of(
                            periods.get(i).trips,
                            beyondClock.get(i).map(SameHour::variance).orElse(0.0)))
                .toList());
    return IntStream.range(0, periods.size())
        .mapToObj(i -> of(periods.get(i).trips, beyondClock.get(i), streets.get(i)))
        .toList();
  }

  private static Spread of(
      List<WholeTrip> trips, Optional<SameHour> beyondClock, PassingDelays street) {
    int dates = (int) trips.stream().map(WholeTrip::date).distinct().count();
    double total = StatUtils.variance(trips.stream().mapToDouble(WholeTrip::seconds).toArray());
    if (beyondClock.isEmpty() || total == 0) {
      return new Spread(trips.size(), dates, null, null);
    }
    SameHour rest = beyondClock.get();
    double left = Math.min(1, rest.variance() / total);
    // A variance from correlated trips has an error that is larger by 1 + 2Σρ²/m.
    double logVariance = rest.logVariance() * (1 + 2 * street.squaredEchoes() / trips.size());
    return new Spread(
        trips.size(),
        dates,
        dates < FEWEST_DATES || trips.size() < FEWEST_TRIPS_FOR_SHARES
            ? null
            : new Shares(1 - left, left * street.share(), left * (1 - street.share())),
        Widening.of(rest.variance() / rest.independent(), logVariance));
  }
}
