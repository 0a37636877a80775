package io.linkcov.trips.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.trips.align.City;
import io.linkcov.trips.check.FeedFit;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedTripsTest {
  private static final LocalDate DAY = City.MONDAY;

  private static Feed feed(
      String route, String stops, FeedDates dates, Map<String, Stops.Stop> more) {
    List<String> ids = List.of(stops.split(" ", -1));
    Map<String, Stops.Stop> all = new HashMap<>(more);
    ids.forEach(id -> all.putIfAbsent(id, new Stops.Stop("", "code" + id, "")));
    return new Feed(
        route + stops,
        Map.of("t", new ScheduledTrip(new RouteDirection(route, "out"), "daily", ids)),
        Map.of(route, "short" + route),
        new Stops(all),
        dates,
        List.of());
  }

  private static Feed feed(String route, String stops) {
    return feed(route, stops, FeedDates.ANY, Map.of());
  }

  private static FeedDates days(int first, int last) {
    return new FeedDates(DAY.plusDays(first), DAY.plusDays(last), Map.of());
  }

  private static RouteDirection applied(String calls, Notices notices, Feed... feeds) {
    return FeedTrips.apply(
            new City().trip("", "t", "", calls).visits, new Timetable(List.of(feeds)), notices)
        .get(0)
        .route();
  }

  @ParameterizedTest
  @CsvSource({
    "A B C D, 5, IN_FEED",
    "A X B C D, 5, IN_FEED",
    "W X Y Z, '', FEED_CONTRADICTED",
    "A B Z, '', FEED_CONTRADICTED",
    "C B A, '', FEED_CONTRADICTED"
  })
  void aTripTakesItsRouteOnlyIfItServesTheScheduledStops(
      String scheduled, String route, NoticeCode code) {
    Notices notices = new Notices();
    assertThat(applied("A 8:00, B 8:01, C 8:02", notices, feed("5", scheduled)).routeId())
        .isEqualTo(route);
    assertThat(notices.all()).extracting(Notice::code).containsExactly(code);
  }

  @Test
  void aTripWithoutStopTimesMustStillServeTheFeedsStops() {
    Feed full = feed("5", "A B C");
    Feed bare =
        new Feed(
            "bare",
            Map.of("t", new ScheduledTrip(new RouteDirection("5", ""), "", List.of())),
            Map.of(),
            full.stops(),
            FeedDates.ANY,
            List.of());
    assertThat(applied("A 8:00, B 8:01", new Notices(), bare).routeId()).isEqualTo("5");
    assertThat(applied("X 8:00, Y 8:01", new Notices(), bare).routeId()).isEmpty();
  }

  @Test
  void stopsLoggedBeforeTheRunDoNotContradictTheFeed() {
    assertThat(
            applied(
                    "C 7:40, D 7:41, A 8:00, B 8:01, C 8:02, D 8:03",
                    new Notices(),
                    feed("5", "A B C D"))
                .routeId())
        .isEqualTo("5");
  }

  @Test
  void aLogMayCallStopsByTheirCodes() {
    assertThat(applied("codeA 8:00, codeB 8:01", new Notices(), feed("5", "A B C")))
        .isEqualTo(new RouteDirection("5", "out"));
  }

  @Test
  void eachVersionIsUsedForItsOwnDates() {
    Feed winter = feed("winter", "A B", days(-90, 30), Map.of());
    Feed spring = feed("spring", "A B", days(1, 90), Map.of());
    for (Feed[] feeds : List.of(new Feed[] {winter, spring}, new Feed[] {spring, winter})) {
      assertThat(applied("A 8:00, B 8:01", new Notices(), feeds).routeId()).isEqualTo("winter");
      assertThat(applied("A 32:00, B 32:01", new Notices(), feeds).routeId()).isEqualTo("spring");
    }
  }

  @Test
  void anExpiredFeedIsUsedWithAWarning() {
    Notices notices = new Notices();
    assertThat(
            applied("A 8:00, B 8:01", notices, feed("5", "A B", days(-90, -2), Map.of())).routeId())
        .isEqualTo("5");
    assertThat(notices.count(NoticeCode.FEED_OUT_OF_DATE)).isEqualTo(1);
  }

  @Test
  void theStopOrderIsThatOfTheLogsDatesAndIsFoundByTheShortName() {
    City city = new City().regular("short5", 6, "A B - D E");
    city.timetable =
        new Timetable(
            List.of(
                feed("5", "A B C D E", days(-9, 0), Map.of()),
                feed("5", "A B D E", days(1, 9), Map.of())));
    assertThat(city.run().patterns("short5")).containsExactly("A B C D E");
  }

  @Test
  void baysOfOneStationAreOneStopUnlessARunHasThemApart() {
    Stops.Stop bay = new Stops.Stop("Bay", "", "S");
    Timetable timetable =
        new Timetable(
            List.of(
                feed(
                    "1",
                    "A S1 C",
                    FeedDates.ANY,
                    Map.of("S1", bay, "S2", bay, "S", new Stops.Stop("Market", "", "")))));
    City city =
        new City().regular("1", 6, "A S1 C").regular("1", 6, "A S2 C").regular("1", 6, "A S1 S2 C");
    city.timetable = timetable;
    assertThat(city.run().patterns("1")).containsExactly("A S C");
    assertThat(city.network.patterns().get(0).names()).contains("Market");

    City later = new City().regular("1", 6, "A S1 C").run();
    later.timetable = timetable.forPatterns(later.network.patterns());
    assertThat(later.run().patterns("1")).containsExactly("A S1 C");
  }

  @Test
  void theFitIsReportedAndAPoorOneWarns() {
    Timetable timetable = new Timetable(List.of(feed("5", "A B C D")));
    Notices traced = new Notices();
    traced.add(NoticeCode.IN_FEED, 9);
    traced.add(NoticeCode.NOT_IN_FEED, 1);
    assertThat(
            FeedFit.of(timetable, Set.of("short5"), Set.of("A", "B", "C", "D", "depot"), traced)
                .all())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.code()).isEqualTo(NoticeCode.FEED_MATCH);
              assertThat(notice.examples().get(0).detail())
                  .isEqualTo(
                      "matched 9 of 10 trip ids (90%), 1 of 1 routes (100%) and 4 of 5 stops"
                          + " (80%)");
            });
    assertThat(FeedFit.of(timetable, Set.of("5", "6"), Set.of("A"), traced).all())
        .extracting(Notice::code)
        .containsExactly(NoticeCode.ROUTE_NOT_IN_FEED, NoticeCode.FEED_MISMATCH);
  }
}
