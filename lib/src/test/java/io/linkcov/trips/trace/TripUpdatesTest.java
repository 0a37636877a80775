package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.gps.traversal.SameTrips;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Timetable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Snapshots of a trip that is due at A, B and C at 08:00, 08:02 and 08:04. Times are seconds after
 * 08:00.
 */
class TripUpdatesTest {
  private static final LocalDate DATE = LocalDate.of(2026, 3, 2);
  private static final long EIGHT = DATE.atTime(8, 0).toEpochSecond(ZoneOffset.ofHours(1));
  private static final RouteDirection ROUTE = new RouteDirection("7", "0");
  private static final List<String> STOPS = List.of("A", "B", "C");
  private static final TripRules RULES =
      new TripRules(
          Duration.ofMinutes(30),
          Duration.ofMinutes(2),
          Duration.ZERO,
          5,
          0.1,
          6,
          Duration.ofMinutes(2),
          3,
          null);

  private final List<Visit> rows = new ArrayList<>();
  private final Notices notices = new Notices();
  private List<Integer> starts = List.of(8 * 3600);

  private static long millis(long second) {
    return 1000 * (EIGHT + second);
  }

  private void said(
      int published,
      String vehicle,
      String start,
      String stop,
      int sequence,
      int time,
      TripUpdate update) {
    rows.add(
        new Visit(
            ROUTE,
            "t",
            vehicle,
            stop,
            "",
            sequence,
            new Times(millis(time), Times.NONE, 3600),
            null,
            Visit.Doubt.NONE,
            new Origin("feed", rows.size() + 1),
            new Remarks(millis(published), "", null, ScheduledTime.NONE, null, start, update)));
  }

  private void said(int published, String vehicle, String start, int stop, int time) {
    said(published, vehicle, start, STOPS.get(stop), stop, time, TripUpdate.NONE);
  }

  private List<LoggedTrip> trips() {
    Feed feed =
        new Feed(
            "feed",
            Map.of("t", new ScheduledTrip(ROUTE, "", STOPS)),
            Map.of(),
            Stops.NONE,
            FeedDates.ANY,
            List.of(),
            Map.of(
                "t",
                new TripTimes(
                    starts,
                    Stream.of(0, 120, 240).map(due -> new ScheduledTime(due, due, false)).toList(),
                    List.of(10, 20, 30),
                    false)));
    List<Visit> completed =
        ScheduledUpdates.completed(
            rows, new ScheduleMatcher(new FeedRoutes(new Timetable(List.of(feed))), null), notices);
    return LoggedTrip.of(TripTracer.trace(completed, RULES, notices), completed);
  }

  private static String text(Trip trip) {
    return trip.calls().stream()
        .map(call -> call.stopId() + " " + (call.times().first() / 1000 - EIGHT))
        .collect(Collectors.joining(", "));
  }

  private List<String> texts() {
    return trips().stream().map(logged -> text(logged.trip()) + " " + logged.source()).toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 'A 10, B 130, C 250 LAST_GUESSES'", "4, 'A 14, B 134, C 254 LIVE_FEED'"})
  void timesThatWereNeverCorrectedAreGuesses(int correction, String expected) {
    for (int stop = 0; stop < 3; stop++) {
      said(120 * stop - 20, "bus", "", stop, 120 * stop + 10);
      said(120 * stop + 40, "bus", "", stop, 120 * stop + 10 + correction);
    }
    assertThat(texts()).containsExactly(expected);
  }

  @Test
  void aPredictionForASilentBusNeverPasses() {
    for (int stop = 0; stop < 3; stop++) {
      said(
          600,
          "bus",
          "",
          STOPS.get(stop),
          stop,
          120 * stop,
          new TripUpdate(millis(100), null, null));
    }
    assertThat(texts()).containsExactly("A 0, B 120 LIVE_FEED");
    assertThat(notices.count(NoticeCode.STILL_PREDICTED)).isEqualTo(1);
  }

  @Test
  void aTripKeepsItsIdentityAsItsBusIsAssignedAndChanged() {
    said(-30, "", "", 0, 0);
    said(30, "first", "", 0, 20);
    said(150, "second", "", 1, 140);
    said(270, "second", "", 2, 260);
    assertThat(texts()).containsExactly("A 20, B 140, C 260 LIVE_FEED");
  }

  @Test
  void runsByHeadwayDifferInTheirStart() {
    for (int stop = 0; stop < 3; stop++) {
      said(600, "Harbour", "08:00:00", stop, 120 * stop);
      said(600, "Harbour", "08:03:00", stop, 120 * stop + 180);
    }
    assertThat(texts())
        .containsExactly("A 0, B 120, C 240 LIVE_FEED", "A 180, B 300, C 420 LIVE_FEED");
  }

  @Test
  void theTimetableGivesTimesToDelaysAndStopsToNumbers() {
    said(600, "", "", "A", Visit.NO_SEQUENCE, 600, new TripUpdate(Times.NONE, -5, null));
    said(600, "", "", TripUpdate.unnamedStop(20), 20, 600, new TripUpdate(Times.NONE, null, 30));
    said(600, "", "", TripUpdate.unnamedStop(30), 30, 300, TripUpdate.NONE);
    said(600, "", "", TripUpdate.unnamedStop(40), 40, 400, TripUpdate.NONE);
    assertThat(texts()).containsExactly("A -5, B 150, C 300 LIVE_FEED");
    assertThat(notices.rowsSetAside()).isEqualTo(1);
  }

  @Test
  void aDelayOfATripWithManyStartsCountsFromTheOneThatItNames() {
    starts = List.of(8 * 3600, 8 * 3600 + 600);
    for (String stop : STOPS) {
      said(
          1800, "a", "8:10:00", stop, Visit.NO_SEQUENCE, 1800, new TripUpdate(Times.NONE, 7, null));
    }
    said(1800, "b", "", "A", Visit.NO_SEQUENCE, 1800, new TripUpdate(Times.NONE, 7, null));
    assertThat(texts()).containsExactly("A 607, B 727, C 847 LIVE_FEED");
    assertThat(notices.count(NoticeCode.UNMATCHED_UPDATE)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "LIVE_FEED, 3, 3, 0",
    "LIVE_FEED, 2, 3, 1",
    "LAST_GUESSES, 3, 2, 1",
    "LAST_GUESSES, 3, 1, 0"
  })
  void aTripThatHasPositionsTooCountsOnce(
      LoggedTrip.Source basis, int loggedStops, int locatedStops, int locatedKept) {
    IntStream.range(0, loggedStops).forEach(stop -> said(600, "bus", "", stop, 120 * stop));
    LoggedTrip logged = new LoggedTrip(trips().get(0).trip(), basis);
    rows.clear();
    IntStream.range(0, locatedStops).forEach(stop -> said(600, "bus", "", stop, 120 * stop + 9));
    SameTrips.Kept kept =
        SameTrips.once(
            List.of(trips().get(0).trip()), List.of(logged), Duration.ofMinutes(5), notices);
    assertThat(kept.located()).hasSize(locatedKept);
    assertThat(kept.logged()).hasSize(1 - locatedKept);
  }
}
