package io.linkcov.trips.align;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each rule for dirty logs, on a route A-B-C-D: in the middle, at the ends, and twice in a trip.
 */
class RulesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          arrival to arrival; A 8:00, B 8:01:10/8:01:30, C 8:02, D 8:03:30/8:09; 1:70 2:50 3:90;;
          layover; A 8:00/8:10, B 8:11, C 8:12, D 8:13; 1:60 2:60 3:60; LAYOVER; 1
          layover in two rows; A 7:20, A /8:10, B 8:11, C 8:12, D 8:13; 1:60 2:60 3:60; LAYOVER; 1
          first stop has only a departure; A /8:10, B 8:11, C 8:12, D 8:13; 1:60 2:60 3:60;;
          layover before a short turn; B 8:00/8:10, C 8:11, D 8:12; 2:60 3:60; LAYOVER; 1
          dwell where the first stop went unlogged; B 8:00/8:00:20, C 8:01, D 8:02; 2:60 3:60;;
          layover after a run from the depot; X 7:50, A 8:00/8:10, B 8:11; 1:60; OFF_PATTERN; 1
          skipped stop; A 8:00, C 8:02, D 8:03; 1-2:120 3:60; SKIPPED_STOPS; 1
          two skipped stops; A 8:00, D 8:03; 1-3:180; SKIPPED_STOPS; 1
          only a departure; A 8:00, B /8:01:20, C 8:02, D 8:03; 1-2:120 3:60; DEPARTURE_ONLY; 1
          only a departure, twice; A 8:00, B /8:01, C /8:02, D 8:03; 1-3:180; DEPARTURE_ONLY; 2
          only a departure at the last stop; A 8:00, B 8:01, C 8:02, D /8:09; 1:60 2:60; DEPARTURE_ONLY; 1
          departure logged late; A 8:00, B 8:01, C 8:02, B /8:02:05, D 8:03; 1:60 2:60 3:60;;
          detour; A 8:00, X 8:01, C 8:03, D 8:04; 3:60; OFF_PATTERN; 1
          detour between adjacent stops; A 8:00, B 8:01, X 8:02, C 8:03, D 8:04; 1:60 3:60; OFF_PATTERN; 1
          detour with only a departure; A 8:00, X /8:01, C 8:03, D 8:04; 3:60; OFF_PATTERN; 1
          detours at both ends; X 8:00, B 8:01, C 8:02, Y 8:03; 2:60; OFF_PATTERN; 2
          short turn; B 8:01, C 8:02; 2:60;;
          one stop; B 8:01; ''; LONE_STOP; 1
          out of order; A#1 8:00, B#2 7:59, C#3 8:02, D#4 8:03; 1-2:120 3:60; OUT_OF_ORDER; 1
          out of order without a sequence; A 8:00, B 7:59, C 8:02, D 8:03; 1-2:120 3:60; OUT_OF_ORDER; 1
          far too late; A#1 8:00, B#2 8:20, C#3 8:02, D#4 8:03; 1-2:120 3:60; OUT_OF_ORDER; 1
          first stop too late; A#1 8:09, B#2 8:01, C#3 8:02, D#4 8:03; 2:60 3:60; OUT_OF_ORDER; 1
          last stop too early; A#1 8:00, B#2 8:01, C#3 8:02, D#4 7:55; 1:60 2:60; OUT_OF_ORDER; 1
          out of order twice; A#1 8:00, B#2 7:58, C#3 7:57, D#4 8:03; 1-3:180; OUT_OF_ORDER; 2
          same second; A 8:00, B 8:01, C 8:01, D 8:03; 1:60 2-3:120; SAME_TIME; 1
          same second at the start; A 8:00, B 8:00, C 8:02, D 8:03; 1-2:120 3:60; SAME_TIME; 1
          same second at the end; A 8:00, B 8:01, C 8:03, D 8:03; 1:60 2-3:120; SAME_TIME; 1
          all in one second; A 8:00, B 8:00, C 8:00, D 8:00; ''; SAME_TIME; 3
          row twice; A 8:00, B 8:01, B 8:01, C 8:02, D 8:03; 1:60 2:60 3:60; DUPLICATE_ROW; 1
          two arrivals; A 8:00, B 8:01, B 8:01:30, C 8:02, D 8:03, D 8:04; 1:60 2:60 3:60; REPEATED_VISIT; 2
          second arrival after the next stop; A 8:00, B 8:01, C 8:02, B 8:02:20, D 8:03; 1:60 2:60 3:60; REPEATED_VISIT; 1
          trip id used again; A 8:00, B 8:01, C 8:02, D 8:03, A 9:00, B 9:02, C 9:03; 1:60 2:60 3:60 | 1:120 2:60; REUSED_TRIP_ID; 1
          trip id used again soon; B 8:01, C 8:02, D 8:03, A 8:15, B 8:17, C 8:18; 2:60 3:60 | 1:120 2:60; REUSED_TRIP_ID; 1
          trip id used on another day; A 8:00, B 8:01, C 32:02, D 32:03; 1:60 | 3:60;;
          long gap; A 8:00, B 8:01, C 8:32, D 8:33; 1:60 3:60; LONG_GAP; 1
          long gaps at both ends; A 8:00, B 8:31, C 8:32, D 9:03; 2:60; LONG_GAP; 2
          wild time; A 8:00, B 8:01, C 8:15, D 8:16; 1:60 3:60; WILD_TIME; 1
          wild sum; A 8:00, C 8:15, D 8:16; 3:60; WILD_TIME; 1
          slow but within five minutes; A 8:00, B 8:05:50, C 8:06:50; 1:350 2:60;;
          """)
  void rule(String name, String trip, String spans, NoticeCode code, Integer count) {
    City city = City.withRoute().trip(trip).run();
    assertThat(city.patterns("1")).containsExactly("A B C D");
    assertThat(city.spans()).isEqualTo(spans);
    if (code == null) {
      assertThat(city.notices.rowsSetAside()).isZero();
    } else {
      assertThat(city.notices.count(code)).isEqualTo(count.longValue());
    }
  }

  @Test
  void aLogOfDeparturesRunsDepartureToDeparture() {
    City city = new City().trip("A /8:00, B /8:01:10, C /8:02, D /8:03").run();
    assertThat(city.spans()).isEqualTo("1:70 2:50 3:60");
    assertThat(city.notices.count(NoticeCode.DEPARTURES_USED)).isEqualTo(1);
  }

  @Test
  void theArrivalAtTheLastOfFewStopsDoesNotHideTheDeparturesBetween() {
    assertThat(new City().trip("A /8:00, B /8:01:10, C 8:02").run().spans()).isEqualTo("1:70 2:50");
  }

  @Test
  void twoVehiclesUnderOneTripIdAreATripEach() {
    City city =
        City.withRoute()
            .trip("1", "t", "bus1", "A 8:00, B 8:01")
            .trip("1", "t", "bus2", "C 8:02:30, D 8:03")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 | 3:30");
    assertThat(city.notices.count(NoticeCode.SHARED_TRIP_ID)).isEqualTo(1);
  }

  @Test
  void aRowWithoutItsVehicleStaysInItsTrip() {
    City city =
        City.withRoute()
            .trip("1", "t", "bus1", "A 8:00, C 8:02")
            .trip("1", "t", "", "B 8:01")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 2:60");
  }

  @Test
  void withoutTripIdsTripsAreCutWhereRouteDirectionOrOrderStartsAnew() {
    City city =
        new City()
            .regular("1/out", 12, "A B C D")
            .trip("1/out", "", "bus", "A 8:00, B 8:01, C 8:02")
            .trip("1/back", "", "bus", "D 8:04")
            .trip(
                "1/out", "", "bus", "B 8:06, C 8:07:10, D 8:08, A 8:20, B 8:21:20, C 8:22, D 8:23")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 2:60 | 2:70 3:50 | 1:80 2:40 3:60");
    assertThat(city.special().get(0).tripId()).isEqualTo("bus@08:00:00");
    assertThat(city.notices.count(NoticeCode.NO_TRIP_ID)).isEqualTo(4);
  }

  @Test
  void withoutTripIdsASequenceThatFallsBackStartsATrip() {
    assertThat(
            City.withRoute()
                .trip("1", "", "bus", "C#3 8:00, D#4 8:01, A#1 8:03, B#2 8:04:30")
                .run()
                .spans())
        .isEqualTo("3:60 | 1:90");
  }

  @Test
  void thePeriodIsThatOfTheDepartureAndHolidaysHaveTheirType() {
    City city = City.withRoute();
    city.date = LocalDate.of(2026, 12, 25);
    FitKey key = city.trip("A 9:50/10:00, B 10:01").run().special().get(0).key();
    assertThat(key.period()).isEqualTo("midday");
    assertThat(key.dayType()).isEqualTo("holiday");
  }

  @Test
  void aTripPastTheLimitOnStopsIsSetAside() {
    String calls =
        IntStream.range(0, 1001)
            .mapToObj(i -> "S" + i + " 8:00:" + i)
            .collect(Collectors.joining(", "));
    assertThat(City.withRoute().trip(calls).run().notices.count(NoticeCode.TOO_MANY_STOPS))
        .isEqualTo(1001);
  }

  @Test
  void noticesKeepTheirFirstExamplesByFileAndLine() {
    City city = new City().trip("A 8:00, B 8:01, B 8:01, B 8:01, B 8:01, B 8:01").run();
    Notice duplicates =
        city.notices.all().stream()
            .filter(n -> n.code() == NoticeCode.DUPLICATE_ROW)
            .findFirst()
            .orElseThrow();
    assertThat(duplicates.count()).isEqualTo(4);
    assertThat(duplicates.examples())
        .extracting(Object::toString)
        .containsExactly("log.csv:4: stop B", "log.csv:5: stop B", "log.csv:6: stop B");
  }
}
