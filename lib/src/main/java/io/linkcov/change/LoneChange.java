package io.linkcov.change;

import io.linkcov.trips.align.ServiceCalendar;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A change as its own samples show it, before it is set among the others of the city.
 *
 * @param difference that of the means, or null where the sides cannot be compared
 */
public record LoneChange(Change change, @Nullable Difference difference) implements Serializable {
  private static final double P85 = 0.85;

  /**
   * Takes all samples of one subject, in any order. It has a change for each comparison and period
   * with buses on both sides.
   */
  public static List<LoneChange> of(
      List<Samples> parts, DateWindows windows, ServiceCalendar calendar) {
    List<Samples> ordered =
        parts.stream().sorted(Comparator.comparing(part -> part.key.route())).toList();
    List<LoneChange> found = new ArrayList<>();
    for (int comparison = 0; comparison < windows.comparisons(); comparison++) {
      Map<String, List<Samples.Sample>> seconds =
          byPeriod(ordered, comparison, Samples.Measure.SECONDS, calendar);
      Map<String, List<Samples.Sample>> onTime =
          byPeriod(ordered, comparison, Samples.Measure.ON_TIME, calendar);
      Asked asked =
          new Asked(
              parts.get(0).subject(),
              comparison,
              List.copyOf(windows.before(comparison)),
              List.copyOf(windows.after(comparison)));
      asked.in(Change.ALL_DAY, seconds.values(), onTime.values()).ifPresent(found::add);
      seconds.remove(Change.ALL_DAY);
      seconds.forEach(
          (period, samples) ->
              asked
                  .in(period, List.of(samples), List.of(onTime.getOrDefault(period, List.of())))
                  .ifPresent(found::add));
    }
    return found;
  }

  private static Map<String, List<Samples.Sample>> byPeriod(
      List<Samples> parts, int comparison, Samples.Measure measure, ServiceCalendar calendar) {
    return parts.stream()
        .filter(part -> part.key.comparison() == comparison && part.key.measure() == measure)
        .flatMap(Samples::stream)
        .collect(
            Collectors.groupingBy(
                sample -> calendar.period(LocalTime.ofSecondOfDay(sample.second())),
                TreeMap::new,
                Collectors.toList()));
  }

  private record Asked(
      Subject subject, int comparison, List<LocalDate> before, List<LocalDate> after) {
    Optional<LoneChange> in(
        String period,
        Collection<List<Samples.Sample>> seconds,
        Collection<List<Samples.Sample>> onTime) {
      List<Samples.Sample> later = on(after, seconds);
      Optional<LikeForLike> matched = LikeForLike.of(seconds, before, after);
      if (matched.isEmpty()) {
        return unmatched(period, timed(on(before, seconds)), timed(later));
      }
      LikeForLike like = matched.get();
      Difference means = like.ofMeans();

      return Optional.of(
          new LoneChange(
              new Change(
                  subject,
                  comparison,
                  period,
                  side(like.before),
                  side(like.after),
                  means.estimate(),
                  subject.kind() == Subject.Kind.LINK
                      ? Shift.NONE
                      : like.ofQuantiles(P85).estimate(),
                  LikeForLike.of(onTime, before, after)
                      .map(shares -> shares.ofMeans().estimate())
                      .orElse(Shift.NONE),
                  Shift.NONE,
                  Double.NaN,
                  (double) later.size() / dates(later),
                  reason(like, means)),
              means));
    }

    private static String reason(LikeForLike like, Difference means) {
      if (Math.min(like.before.dates(), like.after.dates()) < DateWindows.FEWEST_DATES) {
        return String.format(
            Locale.ROOT,
            "an interval needs %d dates on each side, and there are %d before and %d after",
            DateWindows.FEWEST_DATES,
            like.before.dates(),
            like.after.dates());
      }
      return Double.isNaN(means.standardError())
          ? "no hour has buses on two dates of each side"
          : "";
    }

    private Optional<LoneChange> unmatched(String period, Change.Side earlier, Change.Side later) {
      return Optional.of(
              new LoneChange(
                  new Change(
                      subject,
                      comparison,
                      period,
                      earlier,
                      later,
                      Shift.NONE,
                      Shift.NONE,
                      Shift.NONE,
                      Shift.NONE,
                      Double.NaN,
                      Double.NaN,
                      "no route was timed at the same hour on both sides"),
                  null))
          .filter(any -> earlier.trips() > 0 && later.trips() > 0);
    }

    private static List<Samples.Sample> on(
        List<LocalDate> dates, Collection<List<Samples.Sample>> samples) {
      return samples.stream()
          .flatMap(List::stream)
          .filter(sample -> Collections.binarySearch(dates, sample.date()) >= 0)
          .toList();
    }

    private static int dates(List<Samples.Sample> samples) {
      return (int) samples.stream().map(Samples.Sample::date).distinct().count();
    }

    private static Change.Side timed(List<Samples.Sample> samples) {
      List<Samples.Sample> timed = samples.stream().filter(sample -> sample.weight() > 0).toList();
      return new Change.Side(dates(timed), timed.size(), Double.NaN, Map.of());
    }

    private Change.Side side(LikeForLike.Side side) {
      return new Change.Side(
          side.dates(),
          side.trips(),
          side.mean(),
          subject.kind() == Subject.Kind.CORRIDOR ? side.byDate() : Map.of());
    }
  }
}
