package io.linkcov.trips.align;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BorrowingTest {
  private static City withDonor(String trip) {
    return new City()
        .regular("1", 12, "A B C D E F")
        .regular("2", 12, "X B C D E Y")
        .trip("2", "t", "", trip)
        .run();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          shared links; X 8:00, B 8:01, C 8:02:10, D 8:03, E 8:04, Y 8:05; 2:70 3:50 4:60
          skipped stop; X 8:00, B 8:01, D 8:03, E 8:04; 2-3:120 4:60
          layover; B 8:00/8:10, C 8:11, D 8:12; 2:60 3:60
          detour; B 8:01, Z 8:02, D 8:03, E 8:04; 4:60
          only a departure; X 8:00, B 8:01, C /8:02, D 8:03; 2-3:120
          out of order; B#2 8:01, C#3 8:00, D#4 8:03, E#5 8:04; 2-3:120 4:60
          same second; B 8:01, C 8:02, D 8:02, E 8:04; 2:60 3-4:120
          long gap; B 8:01, C 8:40, D 8:41; 3:60
          wild time; B 8:01, C 8:20, D 8:21; 3:60
          off its own pattern, on the target's; D 8:00, E 8:01, F 8:02:30; 4:60 5:90
          """)
  void aDonorLendsWhatItDrives(String name, String trip, String spans) {
    City city = withDonor(trip);
    assertThat(city.spans()).isEqualTo(spans);
    assertThat(city.special())
        .allMatch(lent -> lent.borrowed() && lent.source().routeId().equals("2"));
  }

  @Test
  void thePeriodIsThatAtTheFirstStopOnTheTarget() {
    assertThat(withDonor("X 9:59:30, B 10:00:30, C 10:01:30").special().get(0).key().period())
        .isEqualTo("midday");
  }

  @Test
  void aSumOfOverThreeLinksIsNotBorrowed() {
    City city =
        new City()
            .regular("1", 12, "A B C D E F")
            .trip("2", "t", "", "A 8:00, E 8:04, F 8:05")
            .run();
    assertThat(city.spans()).isEqualTo("5:60");
    assertThat(city.notices.count(NoticeCode.LONG_BORROWED_SPAN)).isEqualTo(1);
  }

  @Test
  void aSumWhoseUsualTimeIsFarFromTheTargetsTakesAnotherStreet() {
    City city = City.withRoute().trip("2", "t", "", "A 8:00, C 8:05, D 8:06").run();
    assertThat(city.spans()).isEqualTo("3:60");
    assertThat(city.notices.count(NoticeCode.OTHER_STREET)).isEqualTo(1);
  }

  @Test
  void aDonorThatSkipsAStopOfItsOwnStreetLendsNoSum() {
    assertThat(
            City.withRoute()
                .regular("2", 12, "A X C D")
                .trip("2", "t", "", "A 8:00, C 8:02, D 8:03")
                .run()
                .spans())
        .isEqualTo("3:60");
  }

  @Test
  void directionsThatShareStopIdsLendNothing() {
    City city =
        new City()
            .regular("1/out", 12, "A B C D")
            .regular("1/back", 12, "D C B A")
            .regular("2/back", 12, "D C B A")
            .run();
    assertThat(city.observations.stream().filter(t -> t.key().pattern().direction().equals("out")))
        .hasSize(12);
  }

  @Test
  void stopsMatchByNameWhereIdsArePerRoute() {
    City city = new City();
    city.names = stop -> "Stop " + stop.charAt(0);
    city.regular("1", 12, "A1 B1 C1 D1")
        .trip("2", "t", "", "X2 8:00, B2 8:01, C2 8:02:10")
        .trip("3", "u", "", "C3 8:00, B3 8:01")
        .run();
    assertThat(city.spans()).isEqualTo("2:70");
    assertThat(city.notices.count(NoticeCode.MATCHED_BY_NAME)).isEqualTo(1);
  }

  @Test
  void aLoopBorrowsOnTheRightPass() {
    City city =
        new City()
            .regular("1", 12, "A B C D B C E")
            .trip("2", "t", "", "D 8:00, B 8:01, C 8:02:10, E 8:03")
            .run();
    assertThat(city.spans()).isEqualTo("4:60 5:70 6:50");
  }

  @Test
  void aRunWithoutSharedLinksSaysSo() {
    assertThat(
            City.withRoute()
                .regular("2", 6, "X B Y")
                .run()
                .notices
                .count(NoticeCode.NO_SHARED_LINKS))
        .isEqualTo(1);
  }
}
