package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduledEndsTest {
  private static final RouteDirection ROUTE = new RouteDirection("7", "0");

  @ParameterizedTest
  @CsvSource({
    "A B C D, A B C D A, A B C D",
    "A B C D, A B D Garage, A B D",
    "A B C A, A B C A B, A B C A",
    "A B C D, A B C, A B C",
    "A B C D, A B C X, A B C X",
    "A B, A B C D E F, A B C D E F",
    "D C B A, A B C D E, A B C D E"
  })
  void callsAfterTheScheduledEndAreSetAside(String scheduled, String served, String kept) {
    List<Call> calls =
        Stream.of(served.split(" ", -1))
            .map(
                stop ->
                    new Call(
                        stop,
                        "",
                        Visit.NO_SEQUENCE,
                        new Times(0, 0, 0),
                        1,
                        new Origin("log", 1),
                        ScheduledTime.NONE))
            .toList();
    Feed feed =
        new Feed(
            "feed",
            Map.of("t", new ScheduledTrip(ROUTE, "", List.of(scheduled.split(" ", -1)))),
            Map.of(),
            Stops.NONE,
            FeedDates.ANY,
            List.of());
    Notices notices = new Notices();
    Trip trip =
        ScheduledEnds.cut(
            new Trip(ROUTE, "t", "", LocalDate.of(2026, 3, 2), calls),
            "t",
            new Timetable(List.of(feed)),
            notices);
    assertThat(trip.calls()).extracting(Call::stopId).containsExactly(kept.split(" ", -1));
    assertThat(notices.count(NoticeCode.OUTSIDE_TRIP))
        .isEqualTo(calls.size() - trip.calls().size());
  }
}
