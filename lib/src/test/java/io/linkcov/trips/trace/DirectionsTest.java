package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.City;
import io.linkcov.trips.pattern.PatternId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blank and changing directions, on a route that runs out A-B-C-D and back D-X-Y-A. */
class DirectionsTest {
  private final City city =
      new City().regular("1/out", 12, "A B C D").regular("1/back", 12, "D X Y A");

  @ParameterizedTest
  @CsvSource({"t, 0", "t, 2", "t, 3", "'', 0", "'', 2", "'', 3"})
  void aBlankRowStaysInItsTrip(String id, int blank) {
    String[] calls = {"A 8:00", "B 8:01", "C 8:02:10", "D 8:03"};
    for (int i = 0; i < calls.length; i++) {
      city.trip(i == blank ? "1" : "1/out", id, "bus", calls[i]);
    }
    assertThat(city.run().spans()).isEqualTo("1:60 2:70 3:50");
    assertThat(city.notices.count(NoticeCode.NO_DIRECTION)).isEqualTo(1);
  }

  @Test
  void blankRowsAtATurnPartAtTheLayover() {
    city.trip("1/out", "", "bus", "A 8:00, B 8:01, C 8:02")
        .trip("1", "", "bus", "D 8:03, D 8:10, X 8:12")
        .trip("1/back", "", "bus", "Y 8:13, A 8:14");
    assertThat(city.run().spans()).isEqualTo("1:60 2:60 3:60 | 1:120 2:60 3:60");
  }

  @Test
  void aBlankTripTakesTheDirectionThatItsStopsShow() {
    city.trip("1/out", "", "bus", "A 8:00, B 8:01")
        .trip("1", "", "bus", "D 8:10, X 8:12, Y 8:13, A 8:14")
        .trip("1/out", "", "bus", "A 8:20, B 8:21")
        .run();
    assertThat(city.patterns("1")).containsExactly("D X Y A", "A B C D");
    assertThat(city.special())
        .extracting(trip -> trip.key().pattern().direction())
        .containsExactly("out", "back", "out");
    assertThat(city.notices.count(NoticeCode.NO_DIRECTION)).isEqualTo(1);
  }

  @Test
  void blankTripsOnOtherStopsKeepAPatternOfTheirOwn() {
    city.regular("1", 12, "A B C D").regular("1", 8, "A M N D").run();
    assertThat(city.network.patterns().get(0).id()).isEqualTo(new PatternId("1", "", 1));
    assertThat(city.patterns("1")).containsExactly("A M N D", "D X Y A", "A B C D");
  }

  @Test
  void aBlankTripAtAStopOfBothDirectionsIsNotGuessedAt() {
    Trip waiting =
        TripTracer.trace(new City().trip("D 8:00").visits, City.RULES, new Notices()).get(0);
    assertThat(city.run().network.nearest(waiting)).isEmpty();
  }

  @Test
  void withNeitherIdsNorDirectionsTripsTurnAtTheLayovers() {
    City bare = new City();
    for (int hour = 8; hour < 14; hour++) {
      String round = "A h:00/h:10, B h:11, C h:12, D h:13/h:20, X h:22, Y h:23, A h:24";
      bare.trip("1", "", "bus", round.replace("h", String.valueOf(hour)));
    }
    assertThat(bare.run().patterns("1")).containsExactlyInAnyOrder("A B C D", "D X Y A");
    assertThat(bare.observations.stream().map(City::spans))
        .hasSize(12)
        .containsOnly("1:60 2:60 3:60", "1:120 2:60 3:60");
  }

  @Test
  void anIdThatGoesOnInAnotherDirectionIsCutThereWithAWarning() {
    city.trip("1/out", "t", "", "A 8:00, B 8:01").trip("1/back", "t", "", "Y 8:03, A 8:05");
    assertThat(city.run().spans()).isEqualTo("1:60 | 3:120");
    assertThat(city.notices.count(NoticeCode.DIRECTION_CHANGED)).isEqualTo(1);
  }

  @Test
  void bothDirectionsMayUseOneIdAtOnce() {
    city.trip("1/out", "t", "", "A 8:00, B 8:02").trip("1/back", "t", "", "D 8:01, X 8:02:30");
    assertThat(city.run().spans()).isEqualTo("1:120 | 1:90");
    assertThat(city.notices.count(NoticeCode.DIRECTION_CHANGED)).isZero();
  }
}
