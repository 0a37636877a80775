package io.linkcov.trips.align;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoversTest {
  private static City trips(String calls, int count) {
    City city = new City();
    IntStream.range(0, count).forEach(trip -> city.trip("1", "regular" + trip, "", calls));
    return city;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          most starts have a departure; A /7:00, B 7:01, C 7:02; 6; A 7:55, B 8:01, C 8:02; 2:60
          the trip has all its other departures; A 7:00, B 7:01, C 7:02; 6; A 7:55, B 8:01/8:01:10, C 8:02; 2:60
          """)
  void withoutItsDepartureTheFirstLinkHasNoSpan(
      String name, String usual, int count, String trip, String spans) {
    City city = trips(usual, count).trip(trip).run();
    assertThat(city.spans()).isEqualTo(spans);
    assertThat(city.notices.count(NoticeCode.NO_DEPARTURE)).isEqualTo(1);
  }

  @Test
  void whereBusesNeverWaitTheArrivalStartsTheFirstLink() {
    City city =
        trips("A 7:00/7:00:05, B 7:01/7:01:05, C 7:02", 6)
            .trip("A 8:00, B 8:01/8:01:05, C 8:02")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 2:60");
  }

  @Test
  void aFewTripsShowWhereShortTurnsLayOver() {
    City city =
        trips("B 6:50/7:00, C 7:01, D 7:02", 3)
            .regular("1", 12, "A B C D")
            .trip("B 7:52, C 8:01, D 8:02")
            .run();
    assertThat(city.spans()).isEqualTo("3:60");
  }

  @Test
  void aLogOfDeparturesEndsAtTheLastArrival() {
    City city =
        trips("A /7:00, B /7:01, C /7:02, D /7:03", 6)
            .trip("A /8:00, B /8:01, C /8:02, D 8:03/8:07")
            .run();
    assertThat(city.spans()).isEqualTo("1:60 2:60 3:60");
  }
}
