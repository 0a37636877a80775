package io.linkcov.records.feed;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The service dates that a feed covers, inclusive, and those on which each of its services runs.
 *
 * @param services by their ids
 * @param standIns the dates whose services run on each weekday before the first date, from Monday
 *     on, and then on each after the last
 */
public record FeedDates(
    LocalDate first, LocalDate last, Map<String, Service> services, List<LocalDate> standIns)
    implements Serializable {
  /** How many weeks at each end of a feed tell a holiday from the rule. */
  private static final int WEEKS = 5;

  /** Those of a feed without a calendar, which covers any date. */
  public static final FeedDates ANY = new FeedDates(LocalDate.MIN, LocalDate.MAX, Map.of());

  /**
   * The days on which some trips run.
   *
   * @param weekdays a bit for each, from Monday as the lowest
   * @param exceptions whether it runs, on dates that override the rest
   */
  public record Service(
      LocalDate first, LocalDate last, int weekdays, Map<LocalDate, Boolean> exceptions)
      implements Serializable {
    boolean runsOn(LocalDate date) {
      return exceptions.getOrDefault(date, usuallyOn(date));
    }

    private boolean usuallyOn(LocalDate date) {
      return !date.isBefore(first)
          && !date.isAfter(last)
          && ((weekdays >> (date.getDayOfWeek().getValue() - 1)) & 1) == 1;
    }

    /** Whether it has run, or runs that day. */
    private boolean begunBy(LocalDate date) {
      return (weekdays != 0 && !date.isBefore(first))
          || exceptions.entrySet().stream()
              .anyMatch(day -> day.getValue() && !day.getKey().isAfter(date));
    }
  }

  public FeedDates(LocalDate first, LocalDate last, Map<String, Service> services) {
    this(
        first,
        last,
        services,
        first.equals(LocalDate.MIN) || last.equals(LocalDate.MAX)
            ? List.of()
            : Stream.concat(
                    Stream.of(DayOfWeek.values())
                        .map(
                            day ->
                                standIn(
                                    first.with(TemporalAdjusters.nextOrSame(day)),
                                    1,
                                    services.values())),
                    Stream.of(DayOfWeek.values())
                        .map(
                            day ->
                                standIn(
                                    last.with(TemporalAdjusters.previousOrSame(day)),
                                    -1,
                                    services.values())))
                .toList());
  }

  /**
   * The outermost date itself, unless it is a holiday: the weeks further in then mostly run other
   * weekly services.
   */
  private static LocalDate standIn(LocalDate outermost, int inwards, Collection<Service> services) {
    List<Service> weekly = services.stream().filter(service -> service.weekdays != 0).toList();
    List<LocalDate> dates =
        Stream.iterate(outermost, date -> date.plusWeeks(inwards))
            .limit(WEEKS)
            .filter(
                date ->
                    weekly.stream()
                        .allMatch(
                            service -> service.usuallyOn(date) == service.usuallyOn(outermost)))
            .toList();
    List<List<Service>> running =
        dates.stream()
            .map(date -> weekly.stream().filter(service -> service.runsOn(date)).toList())
            .toList();
    // Of two that are as common, one is the holiday, on which the week's rule is broken more.
    return dates.get(
        running.indexOf(
            Collections.max(
                running,
                Comparator.<List<Service>>comparingInt(some -> Collections.frequency(running, some))
                    .thenComparingLong(
                        some ->
                            some.stream()
                                .filter(service -> service.usuallyOn(outermost))
                                .count()))));
  }

  public boolean dated() {
    return !first.equals(LocalDate.MIN);
  }

  public boolean covers(LocalDate date) {
    return daysFrom(date) == 0;
  }

  /** How far a date lies outside these. */
  public long daysFrom(LocalDate date) {
    return Math.max(
        0, Math.max(first.toEpochDay() - date.toEpochDay(), date.toEpochDay() - last.toEpochDay()));
  }

  /**
   * Whether a service runs on a date. Outside the feed's dates, its nearest ordinary week stands
   * in.
   */
  public boolean wouldRun(String service, LocalDate date) {
    return services.isEmpty()
        || runs(
            service,
            covers(date) || standIns.isEmpty()
                ? date
                : standIns.get(date.getDayOfWeek().getValue() - 1 + (date.isAfter(last) ? 7 : 0)));
  }

  /** Whether any of some services has begun. A feed may be published weeks before its trips run. */
  public boolean begun(Stream<String> some, LocalDate date) {
    return services.isEmpty()
        || some.map(services::get).anyMatch(service -> service != null && service.begunBy(date));
  }

  public boolean runs(String service, LocalDate date) {
    Service days = services.get(service);
    return days != null && days.runsOn(date);
  }

  /** The first date on which a service could run. */
  public LocalDate since(String service) {
    Service days = services.get(service);
    return days == null || days.first.isBefore(first) ? first : days.first;
  }
}
