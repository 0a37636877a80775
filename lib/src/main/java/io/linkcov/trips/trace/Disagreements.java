package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The rule that a visit which two files give different times is named, as where a correction came
 * under another name. Nothing tells which is right, so the rows are traced as any others.
 */
final class Disagreements {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private record Run(RouteDirection route, LocalDate date, String vehicle, String start) {}

  private record Event(String stop, int sequence, boolean arrival) {
    long timeIn(Times times) {
      return arrival ? times.arrival() : times.departure();
    }
  }

  /** Two successive times of an event that no file has both of. */
  private record Pair(Event event, Visit first, Visit second, boolean only) {
    long from() {
      return event.timeIn(first.times());
    }

    long to() {
      return event.timeIn(second.times());
    }
  }

  private Disagreements() {}

  /**
   * Takes the rows of one trip id or vehicle, with their duplicates, and the trips that they gave.
   */
  static void note(List<Visit> visits, List<Trip> trips, long maxGap, Notices notices) {
    Map<Run, List<Visit>> runs = new HashMap<>();
    for (Visit visit : visits) {
      // A live feed's later snapshot is meant to differ.
      if (visit.remarks().published() == Times.NONE) {
        runs.computeIfAbsent(
                new Run(
                    visit.route(), visit.date(), visit.vehicleId(), visit.remarks().tripStart()),
                any -> new ArrayList<>())
            .add(visit);
      }
    }
    for (List<Visit> rows : runs.values()) {
      if (rows.stream().anyMatch(row -> !row.origin().file().equals(rows.get(0).origin().file()))) {
        Set<String> named = new HashSet<>();
        for (Pair pair : ofOneVisit(rows, maxGap)) {
          // A row with two wrong times is one visit.
          if (named.add(pair.event.stop + " " + pair.first.origin())) {
            pair.first.note(NoticeCode.CONFLICTING_FILES, describe(pair, trips), notices);
          }
        }
      }
    }
  }

  /** Leaves out a bus's next round, which a log that is cut into hours has in its next file. */
  private static List<Pair> ofOneVisit(List<Visit> rows, long maxGap) {
    Map<String, LongSummaryStatistics> covered = new HashMap<>();
    Map<Event, NavigableMap<Long, List<Visit>>> events =
        new TreeMap<>(
            Comparator.comparing((Event event) -> !event.arrival)
                .thenComparing(Event::stop)
                .thenComparingInt(Event::sequence));
    for (Visit row : rows.stream().sorted(Comparator.comparing(Visit::origin)).toList()) {
      for (boolean arrival : List.of(true, false)) {
        Event event = new Event(row.stopId(), row.sequence(), arrival);
        long time = event.timeIn(row.times());
        if (time != Times.NONE) {
          events
              .computeIfAbsent(event, any -> new TreeMap<>())
              .computeIfAbsent(time, any -> new ArrayList<>())
              .add(row);
          covered
              .computeIfAbsent(row.origin().file(), any -> new LongSummaryStatistics())
              .accept(time);
        }
      }
    }
    List<Pair> pairs = new ArrayList<>();
    events.forEach(
        (event, times) -> {
          List<List<Visit>> given = List.copyOf(times.values());
          for (int i = 1; i < given.size(); i++) {
            if (Collections.disjoint(files(given.get(i - 1)), files(given.get(i)))) {
              boolean only = given.size() == 2 && !rows.get(0).tripId().isEmpty();
              pairs.add(new Pair(event, given.get(i - 1).get(0), given.get(i).get(0), only));
            }
          }
        });
    boolean wholeTripTwice = 2 * pairs.stream().filter(Pair::only).count() > events.size() + 1;
    return pairs.stream()
        .filter(
            pair -> {
              boolean overlap =
                  Objects.requireNonNull(covered.get(pair.first.origin().file())).getMax()
                          >= pair.to()
                      || Objects.requireNonNull(covered.get(pair.second.origin().file())).getMin()
                          <= pair.from();
              boolean near = pair.to() - pair.from() <= maxGap;
              return pair.only
                  ? overlap || wholeTripTwice || (near && noOtherStopBetween(pair, rows))
                  : overlap && near;
            })
        .toList();
  }

  private static Set<String> files(List<Visit> rows) {
    return rows.stream().map(row -> row.origin().file()).collect(Collectors.toSet());
  }

  private static boolean noOtherStopBetween(Pair pair, List<Visit> rows) {
    return rows.stream()
        .noneMatch(
            row ->
                pair.from() < row.time()
                    && row.time() < pair.to()
                    && !row.stopId().equals(pair.event.stop));
  }

  private static String describe(Pair pair, List<Trip> trips) {
    List<Trip> withFirst = having(pair.first, pair.event, trips);
    List<Trip> withSecond = having(pair.second, pair.event, trips);
    String used =
        withFirst.isEmpty()
            ? (withSecond.isEmpty() ? "Neither is used" : "The second is used")
            : withSecond.isEmpty()
                ? "The first is used"
                : withFirst.equals(withSecond)
                    ? "The one that fits the order of stops is used"
                    : "Both are used, as two trips";
    Visit row = pair.first;
    return (row.tripId().isEmpty() ? "vehicle " + row.vehicleId() : "trip " + row.tripId())
        + (pair.event.arrival ? " reaches stop " : " leaves stop ")
        + row.stopId()
        + " at "
        + DateTimeFormatter.ISO_LOCAL_TIME.format(row.times().local(pair.from()))
        + ", and at "
        + DateTimeFormatter.ISO_LOCAL_TIME.format(pair.second.times().local(pair.to()))
        + " in "
        + pair.second.origin()
        + ". "
        + used;
  }

  /** Tracing may have moved a clock time to the next day. */
  private static List<Trip> having(Visit row, Event event, List<Trip> trips) {
    long time = event.timeIn(row.times());
    return trips.stream()
        .filter(
            trip ->
                trip.calls().stream()
                    .anyMatch(
                        call ->
                            call.stopId().equals(event.stop)
                                && (event.timeIn(call.times()) == time
                                    || (row.doubt() == Visit.Doubt.NEXT_DAY
                                        && trip.serviceDate().equals(row.date())
                                        && event.timeIn(call.times()) == time + DAY))))
        .toList();
  }
}
