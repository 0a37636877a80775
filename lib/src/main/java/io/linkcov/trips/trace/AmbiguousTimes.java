package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules for times that one row cannot settle: a clock that wraps, and an hour that repeats. */
final class AmbiguousTimes {
  private static final long HOUR = Duration.ofHours(1).toMillis();

  private AmbiguousTimes() {}

  /** The visits of one vehicle or trip id, with their true times and in that order. */
  static List<Visit> settle(List<Visit> byTime, @Nullable ZoneId zone, Notices notices) {
    if (byTime.stream().allMatch(visit -> visit.doubt() == Visit.Doubt.NONE)) {
      return byTime;
    }
    Set<Visit> wrapped = wrapped(byTime, notices);
    return unfold(
        byTime.stream()
            .map(visit -> place(visit, wrapped.contains(visit) ? 1 : 0, zone))
            .sorted(Duplicates.BY_TIME)
            .toList(),
        notices);
  }

  /**
   * 00:05 beside the same service date as 23:55 is on the next day. But a log that dates each row
   * by the calendar also has both on one date. It shows itself by a last date with only the small
   * hours.
   */
  private static Set<Visit> wrapped(List<Visit> visits, Notices notices) {
    Set<LocalDate> endAtMidnight = datesWith(visits, 23, 24);
    Set<LocalDate> startAtMidnight = datesWith(visits, 0, 1);
    Set<LocalDate> evenings = datesWith(visits, 12, 24);
    if (startAtMidnight.stream()
        .anyMatch(date -> endAtMidnight.contains(date.minusDays(1)) && !evenings.contains(date))) {
      return Set.of();
    }
    Set<Visit> wrapped = new HashSet<>();
    visits.stream()
        .filter(visit -> within(visit, 0, 24))
        .collect(Collectors.groupingBy(Visit::date))
        .forEach(
            (date, day) -> {
              if (endAtMidnight.contains(date) && startAtMidnight.contains(date)) {
                Visit first = day.get(0);
                first.note(NoticeCode.PAST_MIDNIGHT, "", notices);
                wrapped.addAll(day.subList(0, endOfNight(day)));
              }
            });
    return wrapped;
  }

  /** The night ends at 04:00, unless the bus drives on from there and then rests for hours. */
  private static int endOfNight(List<Visit> day) {
    int small = (int) day.stream().filter(visit -> within(visit, 0, 4)).count();
    int end = small;
    while (within(day.get(end), 4, 12)
        && day.get(end).time() - day.get(end - 1).time() < HOUR / 2) {
      end++;
    }
    return day.get(end).time() - day.get(end - 1).time() > TripCutter.LONGEST_PAUSE ? end : small;
  }

  /** Puts a clock time on its day. The clocks may have changed in between, or be going back. */
  private static Visit place(Visit visit, int daysLater, @Nullable ZoneId zone) {
    if (visit.doubt() != Visit.Doubt.NEXT_DAY) {
      return visit;
    }
    Times times = visit.times();
    ZoneId clock = zone != null ? zone : ZoneOffset.ofTotalSeconds(times.offset());
    LongFunction<ZonedDateTime> placed = at -> times.local(at).plusDays(daysLater).atZone(clock);
    ZonedDateTime time = placed.apply(visit.time());
    return visit.at(
        times.moved(
            at -> placed.apply(at).toInstant().toEpochMilli(), time.getOffset().getTotalSeconds()),
        time.equals(time.withLaterOffsetAtOverlap())
            ? Visit.Doubt.NONE
            : Visit.Doubt.REPEATED_HOUR);
  }

  private static Set<LocalDate> datesWith(List<Visit> visits, int fromHour, int toHour) {
    return visits.stream()
        .filter(visit -> within(visit, fromHour, toHour))
        .map(Visit::date)
        .collect(Collectors.toSet());
  }

  private static boolean within(Visit visit, int fromHour, int toHour) {
    int hour = visit.times().local(visit.time()).getHour();
    return visit.doubt() == Visit.Doubt.NEXT_DAY && hour >= fromHour && hour < toHour;
  }

  /**
   * In the repeated hour, the earliest clock times may be from its second pass. As many are taken
   * to be as makes the trip shortest.
   */
  private static List<Visit> unfold(List<Visit> visits, Notices notices) {
    List<Visit> settled = new ArrayList<>(visits);
    for (int from = 0; from < visits.size(); from++) {
      int to = from;
      while (to < visits.size() && visits.get(to).doubt() == Visit.Doubt.REPEATED_HOUR) {
        to++;
      }
      if (to > from) {
        Visit first = visits.get(from);
        first.note(NoticeCode.CLOCK_CHANGE, "", notices);
        int firstPass = startOfFirstPass(visits, from, to);
        for (int i = from; i < firstPass; i++) {
          Times times = visits.get(i).times();
          settled.set(
              i,
              visits
                  .get(i)
                  .at(times.moved(at -> at + HOUR, times.offset() - 3600), Visit.Doubt.NONE));
        }
        from = to;
      }
    }
    settled.sort(Duplicates.BY_TIME);
    return settled;
  }

  private static int startOfFirstPass(List<Visit> visits, int from, int to) {
    long first = visits.get(from).time();
    long last = visits.get(to - 1).time();
    boolean before = from > 0 && first - visits.get(from - 1).time() < 2 * HOUR;
    boolean after = to < visits.size() && visits.get(to).time() - last < 2 * HOUR;
    int best = from;
    long shortest = Long.MAX_VALUE;
    for (int split = from; split <= to; split++) {
      long start = split < to ? visits.get(split).time() : first + HOUR;
      long end = split > from ? visits.get(split - 1).time() + HOUR : last;
      long length =
          (after ? visits.get(to).time() : end) - (before ? visits.get(from - 1).time() : start);
      if (length < shortest) {
        shortest = length;
        best = split;
      }
    }
    return best;
  }
}
