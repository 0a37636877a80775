package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.trips.align.City;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlapsTest {
  private static final String STOPS = "A B C D E F G";
  private static final int[] SECONDS = {0, 70, 160, 290, 350, 520, 600};
  private static final String SPANS = "1:70 2:90 3:130 4:60 5:170 6:80";

  /** From a second bus at the bumper to one that starts as the first ends. */
  @ParameterizedTest
  @ValueSource(ints = {20, 65, 100, 150, 230, 310, 400, 480, 540, 590, 1200})
  void aSecondBusUnderSomeIdsBendsNoPatternAndMakesNoFalseSpan(int behind) {
    City city = new City();
    for (int trip = 0; trip < 14; trip++) {
      city.timed("t" + trip, 30_000 + 300 * trip, STOPS, SECONDS);
      if (trip % 4 == 0) {
        city.timed("t" + trip, 30_000 + 300 * trip + behind, STOPS, SECONDS);
      }
    }
    city.run();
    assertThat(city.patterns("1")).containsExactly(STOPS);
    List<String> spans = city.observations.stream().map(City::spans).toList();
    assertThat(spans).filteredOn(SPANS::equals).hasSizeGreaterThanOrEqualTo(10);
    assertThat(spans)
        .allMatch(trip -> List.of(SPANS.split(" ", -1)).containsAll(List.of(trip.split(" ", -1))));
  }

  @Test
  void busesCloseTogetherLoseOnlyTheFirstLink() {
    City city =
        City.withRoute()
            .trip("A 8:00/8:00:10, B 8:01/8:01:10, C 8:02/8:02:10, D 8:03/8:03:10")
            .trip("A 8:00:30/8:00:40, B 8:01:30/8:01:40, C 8:02:30/8:02:40, D 8:03:30/8:03:40")
            .run();
    assertThat(city.spans()).isEqualTo("2:60 3:60");
    assertThat(city.notices.count(NoticeCode.OVERLAPPING_RUNS)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"A B C D C B A", "A B C D A B C D A", "A B D A B C D A B C D", "A B C B D E D F"})
  void oneBusThatPassesStopsAgainIsKept(String stops) {
    assertThat(new City().regular("1", 6, stops).run().notices.count(NoticeCode.OVERLAPPING_RUNS))
        .isZero();
  }

  @Test
  void aStopThatAFewTripsRepeatIsInThePatternOnce() {
    assertThat(
            new City()
                .regular("1", 10, "A B C D E F")
                .regular("1", 4, "A B C D B E F")
                .run()
                .patterns("1"))
        .containsExactly("A B C D E F");
    assertThat(
            new City()
                .regular("1", 10, "A B C D E F")
                .regular("1", 4, "A B C D E F E")
                .run()
                .patterns("1"))
        .containsExactly("A B C D E F");
    assertThat(
            new City().regular("1", 10, "A B C D").regular("1", 4, "A B C D A").run().patterns("1"))
        .containsExactly("A B C D A");
  }
}
