package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Finds the dates on which a pattern's own trips were far slower or quicker than on the other days
 * of their type, as in snow. A date's level is the median, over its trips, of the logarithm of a
 * trip's time over the usual one for its hour.
 */
final class UnusualDays {
  /** With fewer dates of a type, or trips on a date, the odd one cannot be told from the rule. */
  private static final int FEWEST = 3;

  /** A level is unusual if it lies this many robust sds from the others ... */
  private static final double SDS = 4;

  /** ... and over a tenth. No ordinary day of Geneva, Chicago or Zurich is that far off. */
  private static final double MARGIN = Math.log(1.1);

  /** The standard error of a normal sample's median, over that of its mean: √(π/2). */
  private static final double MEDIAN_ERROR = Math.sqrt(Math.PI / 2);

  /** One trip's logarithm of its time over its links' medians. */
  private record Pace(AlignedTrip trip, double log) {
    int second() {
      return trip.start().toLocalTime().toSecondOfDay();
    }
  }

  private UnusualDays() {}

  static Set<LocalDate> of(List<AlignedTrip> trips, Notices notices) {
    List<AlignedTrip> own = trips.stream().filter(trip -> !trip.borrowed()).toList();
    UsualTimes.Spreads usual = new UsualTimes(own).of(null, null);
    Map<LocalDate, Double> unusual = new HashMap<>();
    own.stream()
        .flatMap(trip -> pace(trip, usual).stream())
        .collect(Collectors.groupingBy(pace -> pace.trip.key().dayType()))
        .values()
        .forEach(ofDayType -> unusual.putAll(among(levels(ofDayType))));
    unusual.forEach(
        (date, level) -> {
          List<AlignedTrip> ofDate =
              own.stream().filter(trip -> trip.serviceDate().equals(date)).toList();
          notices.add(
              NoticeCode.UNUSUAL_DAY,
              ofDate.get(0).key().pattern().routeId(),
              ofDate.size(),
              ofDate.stream().map(AlignedTrip::origin).min(Comparator.naturalOrder()).orElseThrow(),
              String.format(
                  Locale.ROOT,
                  "on %s trips took %.0f%% %s",
                  date,
                  100 * Math.abs(Math.expm1(level)),
                  level > 0 ? "longer" : "less"));
        });
    return Set.copyOf(unusual.keySet());
  }

  private static Optional<Pace> pace(AlignedTrip trip, UsualTimes.Spreads usual) {
    double seconds = 0;
    double expected = 0;
    for (Span span : trip.spans()) {
      Optional<RobustSpread> spread = usual.of(span);
      seconds += spread.isPresent() ? span.seconds() : 0;
      expected += spread.map(RobustSpread::median).orElse(0.0);
    }
    return seconds > 0 && expected > 0
        ? Optional.of(new Pace(trip, Math.log(seconds / expected)))
        : Optional.empty();
  }

  /** Each date's paces less the median of the dates' paces in the same hour. */
  private static Map<LocalDate, RobustSpread> levels(List<Pace> paces) {
    Map<LocalDate, DoubleStream.Builder> excesses = new HashMap<>();
    for (List<Pace> hour :
        paces.stream().collect(Collectors.groupingBy(pace -> pace.second() / 3600)).values()) {
      Map<LocalDate, Double> byDate =
          hour.stream()
              .collect(
                  Collectors.groupingBy(
                      pace -> pace.trip.serviceDate(),
                      Collectors.collectingAndThen(
                          Collectors.toList(),
                          some ->
                              RobustSpread.median(
                                  some.stream().mapToDouble(Pace::log).toArray()))));
      if (byDate.size() >= FEWEST) {
        double median =
            RobustSpread.median(byDate.values().stream().mapToDouble(log -> log).toArray());
        hour.forEach(
            pace ->
                excesses
                    .computeIfAbsent(pace.trip.serviceDate(), date -> DoubleStream.builder())
                    .add(pace.log - median));
      }
    }
    Map<LocalDate, RobustSpread> levels = new HashMap<>();
    excesses.forEach((date, values) -> levels.put(date, RobustSpread.of(values.build().toArray())));
    levels.values().removeIf(level -> level.count() < FEWEST);
    return levels;
  }

  private static Map<LocalDate, Double> among(Map<LocalDate, RobustSpread> levels) {
    Map<LocalDate, Double> unusual = new HashMap<>();
    if (levels.size() < FEWEST) {
      return unusual;
    }
    RobustSpread days =
        RobustSpread.of(levels.values().stream().mapToDouble(RobustSpread::median).toArray());
    double ofTrips =
        RobustSpread.median(levels.values().stream().mapToDouble(RobustSpread::sd).toArray());
    levels.forEach(
        (date, level) -> {
          double excess = level.median() - days.median();
          double sd = Math.max(days.sd(), MEDIAN_ERROR * ofTrips / Math.sqrt(level.count()));
          if (Math.abs(excess) > Math.max(MARGIN, SDS * sd)
              && !weekly(date, excess, days.median(), levels)) {
            unusual.put(date, excess);
          }
        });
    return unusual;
  }

  /** What most other Fridays show by half or more is the rule for a Friday. */
  private static boolean weekly(
      LocalDate date, double excess, double median, Map<LocalDate, RobustSpread> levels) {
    List<Boolean> alike =
        levels.entrySet().stream()
            .filter(
                other ->
                    !other.getKey().equals(date)
                        && other.getKey().getDayOfWeek() == date.getDayOfWeek())
            .map(other -> (other.getValue().median() - median) / excess >= 0.5)
            .toList();
    return 2 * Collections.frequency(alike, true) > alike.size();
  }
}
