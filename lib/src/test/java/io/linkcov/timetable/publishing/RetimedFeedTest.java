package io.linkcov.timetable.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.MadeTrips;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The week in force ends on Sunday 8 March. Its trip "now" leaves A at 10:00, and gets 20 minutes
 * to B for 15.
 */
class RetimedFeedTest {
  private static final int TEN = 36_000;
  private static final LocalDate END = MadeTrips.MONDAY.plusDays(6);

  private final Map<String, ScheduledTrip> trips = new HashMap<>();
  private final Map<String, TripTimes> times = new HashMap<>();
  private final Map<String, String> blocks = new HashMap<>(Map.of("now", "X"));

  private void add(String id, String route, String service, int start, int stands, int seconds) {
    trips.put(
        id,
        new ScheduledTrip(
            new RouteDirection(route, ""),
            service,
            route.equals("1") ? List.of("A", "B") : List.of("B", "C")));
    times.put(
        id,
        new TripTimes(
            List.of(start),
            List.of(
                new ScheduledTime(-stands, 0, true), new ScheduledTime(seconds, seconds, true))));
  }

  private RetimedFeed retimed() {
    add("now", "1", "winter", TEN, 0, 900);
    FeedDates dates =
        new FeedDates(
            MadeTrips.MONDAY,
            END.plusWeeks(4),
            Map.of(
                "winter", new FeedDates.Service(MadeTrips.MONDAY, END, 0b11111, Map.of()),
                "spring", new FeedDates.Service(END, END.plusWeeks(4), 0b11111, Map.of()),
                "sunday", new FeedDates.Service(END, END.plusWeeks(4), 0b1000000, Map.of())));
    return new RetimedFeed(
        new Feed("feed", trips, Map.of(), Stops.NONE, dates, List.of(), times),
        Map.of(
            "now",
            new Retiming(List.of(1, 2), MadeTrips.times(0, 0, 900), MadeTrips.times(0, 0, 1200))),
        Map.of("now", EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)),
        blocks,
        END);
  }

  @Test
  void tripsStillToComeGetTheTimesOfTheirTwinsOnTheSameDays() {
    add("twin", "1", "spring", TEN, 0, 900);
    add("replanned", "1", "spring", TEN + 600, 0, 960);
    add("sunday", "1", "sunday", TEN, 0, 900);
    RetimedFeed feed = retimed();

    assertThat(feed.retimed()).containsOnlyKeys("now", "twin");
    assertThat(feed.retimed().get("twin").after()).isEqualTo(MadeTrips.times(0, 0, 1200));
    assertThat(feed.otherwiseTimed()).containsExactly("replanned");
  }

  @Test
  void theNextTripOfABlockArrivesWhenItsBusDoes() {
    add("next", "2", "winter", TEN + 1500, 600, 300);
    blocks.put("next", "X");
    RetimedFeed feed = retimed();

    assertThat(feed.retimed().get("next").after().get(0))
        .isEqualTo(new ScheduledTime(-300, 0, true));
    assertThat(feed.overlapping()).isEmpty();
  }

  @Test
  void aBlockThatWouldOverlapIsNamed() {
    add("next", "2", "winter", TEN + 1020, 0, 300);
    blocks.put("next", "X");

    assertThat(retimed().overlapping()).containsExactly("X");
  }

  @Test
  void aTransferBreaksByWhatItLacksWhetherItNamesItsTripsOrOnlyItsStop() {
    add("soon", "2", "winter", TEN + 1020, 0, 300);
    add("later", "2", "winter", TEN + 1500, 0, 300);
    RetimedFeed feed = retimed();

    assertThat(
            Transfer.broken(
                List.of(
                    new Transfer("", "", "", "", "now", "soon", 0),
                    new Transfer("", "", "", "", "now", "later", 0)),
                feed))
        .containsExactly(new Transfer.Broken("now", "soon", "B", 180));
    assertThat(Transfer.broken(List.of(new Transfer("B", "B", "1", "2", "", "", 60)), feed))
        .containsExactly(new Transfer.Broken("now", "soon", "B", 240));
  }
}
