package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.align.City;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trips over midnight and through a change of the clocks, on a route A-B-C-D. */
class ClocksTest {
  private static City withClockTimes() {
    City city = City.withRoute();
    city.dated = true;
    city.doubt = Visit.Doubt.NEXT_DAY;
    return city;
  }

  @Test
  void aTripPastMidnightIsOneTripOnTheDateItStarted() {
    City city = City.withRoute().trip("A 23:58, B 23:59, C 24:00:30, D 24:02").run();
    assertThat(city.spans()).isEqualTo("1:60 2:90 3:90");
    assertThat(city.special().get(0).serviceDate()).isEqualTo(City.MONDAY);
    assertThat(city.special().get(0).key().period()).isEqualTo("night");
  }

  @Test
  void clockTimesThatWrapStayWithTheirServiceDate() {
    City city = withClockTimes();
    city.trip("A 23:58, B 23:59, C 0:00:30, D 0:02");
    city.date = City.MONDAY.plusDays(1);
    city.trip("A 23:58, B 23:59, C 0:01, D 0:02").run();
    assertThat(city.spans()).isEqualTo("1:60 2:90 3:90 | 1:60 2:120 3:60");
    assertThat(city.notices.count(NoticeCode.PAST_MIDNIGHT)).isEqualTo(2);
  }

  @Test
  void clockTimesBesideCalendarDatesAreLeftAlone() {
    City city = withClockTimes();
    city.trip("A 23:58, B 23:59");
    city.date = City.MONDAY.plusDays(1);
    city.trip("C 0:00:30, D 0:02, A 23:58, B 23:59");
    city.date = City.MONDAY.plusDays(2);
    assertThat(city.trip("C 0:01, D 0:02").run().spans())
        .isEqualTo("1:60 2:90 3:90 | 1:60 2:120 3:60");
  }

  @Test
  void aTripThroughTheRepeatedHourHasItsTrueSeconds() {
    City city = City.withRoute();
    city.doubt = Visit.Doubt.REPEATED_HOUR;
    city.trip("A 2:58, B 2:59, C 2:00:30, D 2:02").run();
    assertThat(city.spans()).isEqualTo("1:60 2:90 3:90");
    assertThat(city.notices.count(NoticeCode.CLOCK_CHANGE)).isEqualTo(1);
  }

  @Test
  void aNightThatRunsPastFourStaysOneNight() {
    City city = withClockTimes();
    city.trip("1", "", "bus", "A 23:58, B 23:59, C 0:00:30, D 0:02")
        .trip("1", "", "bus", "A 3:58, B 3:59, C 4:00:10, D 4:01");
    assertThat(city.run().spans()).isEqualTo("1:60 2:90 3:90 | 1:60 2:70 3:50");
  }

  /** Zurich's clocks change early on Sunday 29 March and Sunday 25 October. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          into the skipped hour; 2026-03-28; A 1:58, B 1:59, C 3:00:10, D 3:01
          a layover through it; 2026-03-28; A 1:58/3:01, B 3:02, C 3:03:10, D 3:04
          the night after it; 2026-03-29; A 1:58, B 1:59, C 2:00:10, D 2:01
          through the repeated hour; 2026-10-24; A 2:58, B 2:59, C 2:00:10, D 2:01
          the night after that; 2026-10-25; A 2:58, B 2:59, C 3:00:10, D 3:01
          """)
  void wrappedClockTimesTakeTheOffsetOfTheirTrueDay(String name, LocalDate date, String calls) {
    City city = withClockTimes();
    city.zone = ZoneId.of("Europe/Zurich");
    city.date = date;
    city.trip("1", "", "bus", "A 23:58, B 23:59, C 0:00").trip("1", "", "bus", calls);
    assertThat(city.run().spans()).isEqualTo("1:60 2:60 | 1:60 2:70 3:50");
    assertThat(city.special().get(1).start().toLocalDate()).isEqualTo(date.plusDays(1));
  }
}
