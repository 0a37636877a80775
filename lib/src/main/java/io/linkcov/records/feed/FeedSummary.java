package io.linkcov.records.feed;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a version of a feed says of itself in its small files: enough to tell whether it is needed.
 *
 * @param routes each by its agency and its id, so that another agency's are others
 */
public record FeedSummary(FeedDates dates, Set<List<String>> routes) {
  /** A version of fewer days does not show what each type of day usually runs. */
  private static final int WEEK = 7;

  /** Buses may still carry the trip ids of the version before, which therefore counts too. */
  private static final int VERSIONS_AT_ONCE = 2;

  /**
   * The places of the versions that are in force on any of the dates. Where one of those covers
   * less than a week, the week on each side counts too.
   */
  public static SortedSet<Integer> needed(List<FeedSummary> versions, Set<LocalDate> dates) {
    SortedSet<Integer> needed = new TreeSet<>();
    Set<LocalDate> around = new HashSet<>();
    for (LocalDate date : dates) {
      List<Integer> inForce = inForce(versions, date);
      needed.addAll(inForce);
      if (inForce.stream().anyMatch(place -> versions.get(place).brief())) {
        date.minusDays(WEEK).datesUntil(date.plusDays(WEEK + 1)).forEach(around::add);
      }
    }
    around.forEach(date -> needed.addAll(inForce(versions, date)));
    return needed;
  }

  private boolean brief() {
    return dates.last().toEpochDay() - dates.first().toEpochDay() + 1 < WEEK;
  }

  /**
   * Those that cover the date, or else the nearest, unless later ones have taken over all their
   * routes.
   */
  private static List<Integer> inForce(List<FeedSummary> versions, LocalDate date) {
    long nearest = versions.stream().mapToLong(each -> each.dates.daysFrom(date)).min().orElse(0);
    List<FeedSummary> running =
        versions.stream()
            .filter(each -> each.dates.daysFrom(date) == nearest && each.runsOn(date))
            .toList();
    return IntStream.range(0, versions.size())
        .filter(place -> versions.get(place).dates.daysFrom(date) == nearest)
        .filter(place -> !versions.get(place).superseded(running))
        .boxed()
        .toList();
  }

  private boolean runsOn(LocalDate date) {
    return dates.services().keySet().stream().anyMatch(service -> dates.wouldRun(service, date));
  }

  private boolean superseded(List<FeedSummary> running) {
    List<FeedSummary> later =
        running.stream().filter(other -> other.dates.first().isAfter(dates.first())).toList();
    return !routes.isEmpty()
        && routes.stream()
            .allMatch(
                route ->
                    later.stream()
                            .filter(other -> other.routes.contains(route))
                            .limit(VERSIONS_AT_ONCE)
                            .count()
                        == VERSIONS_AT_ONCE);
  }
}
