package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways that logs write dates and times. */
class TimesTest extends SampleLogs {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2026-03-23T13:03:35; 2026-03-23T13:03:35
          2026-03-23T13:03:35.25+08:00; 2026-03-23T13:03:35.250
          2026-03-23 13:03:35.688-04; 2026-03-23T13:03:35.688
          2026-03-23 13:03:35 UTC; 2026-03-23T13:03:35
          2026/3/23 13:03:35; 2026-03-23T13:03:35
          20260323130335; 2026-03-23T13:03:35
          20260323T130335Z; 2026-03-23T13:03:35
          23/03/2026 13:03:35; 2026-03-23T13:03:35
          3/23/26 1:03:35 PM; 2026-03-23T13:03:35
          3/23/2026 12:03:35 AM; 2026-03-23T00:03:35
          23.03.2026 13:03:35; 2026-03-23T13:03:35
          23-Mar-26 13:03:35; 2026-03-23T13:03:35
          March 23, 2026 1:03:35 pm; 2026-03-23T13:03:35
          2026年3月23日 下午1:03:35; 2026-03-23T13:03:35
          1774271015; 2026-03-23T13:03:35
          1774271015250; 2026-03-23T13:03:35.250
          46104.5441550926; 2026-03-23T13:03:35
          13:03:35; 2026-03-23T13:03:35
          25:10:00; 2026-03-24T01:10
          1900-01-02 01:10:00; 2026-03-24T01:10
          """)
  void times(String text, LocalDateTime local) throws IOException {
    Times times =
        Reading.of(
                save(
                    "service_date,route_id,trip_id,stop_id,arrival_time\n2026-03-23,7,t,A,\""
                        + text
                        + "\"\n"))
            .visits()
            .get(0)
            .times();
    assertThat(times.local(times.arrival())).isEqualTo(local);
  }

  @ParameterizedTest
  @CsvSource({
    "03.04.2026, mdy, 2026-03-04",
    "03.04.2026, dmy, 2026-04-03",
    "03.04.2026, auto, 2026-04-03",
    "03.24.2026, auto, 2026-03-24",
    "03-04-26, mdy, 2026-03-04"
  })
  void theDateOrderHoldsWhateverTheSeparator(String text, String order, LocalDate date)
      throws IOException {
    Path file = save("route_id,trip_id,stop_id,arrival_time\n7,t,A," + text + " 07:15:00\n");

    Times times = Reading.of(file, "logs.date-order=" + order).visits().get(0).times();

    assertThat(times.local(times.arrival())).isEqualTo(date.atTime(7, 15));
  }

  @Test
  void plainTimesMayBeSaidToBeUtc() throws IOException {
    Times times =
        Reading.of(save(VISITS), "time-zone=Europe/Zurich", "logs.utc=true")
            .visits()
            .get(0)
            .times();
    assertThat(times.local(times.arrival())).isEqualTo("2026-03-23T09:00:05");
  }

  @Test
  void aClockTimeInTheSkippedHourKeepsItsReadingUntilItsDayIsKnown() throws IOException {
    Path file =
        save(
            """
            service_date,route_id,trip_id,stop_id,arrival_time,departure_time
            2026-03-29,7,t,A,02:30:00,03:01:00
            """);
    Visit visit = Reading.of(file, "time-zone=Europe/Zurich").visits().get(0);
    assertThat(visit.times().local(visit.times().arrival())).isEqualTo("2026-03-29T02:30");
    assertThat(visit.times().local(visit.times().departure())).isEqualTo("2026-03-29T03:01");
    assertThat(visit.doubt()).isEqualTo(Visit.Doubt.NEXT_DAY);
  }

  @Test
  void anAmbiguousDateIsAskedAbout() throws IOException {
    Path file = save(VISITS.replace("2026-03-23", "03/04/2026"));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:2", "3 April or 4 March", "logs.date-order=dmy");
    assertThat(Reading.of(file, "logs.date-order=dmy").visits().get(0).date())
        .isEqualTo("2026-04-03");
    assertThat(
            Reading.of(
                    save(
                        VISITS
                            .replace("2026-03-23 13", "03/14/2026 13")
                            .replace("2026-03-23", "03/04/2026")))
                .visits()
                .get(0)
                .date())
        .isEqualTo("2026-03-04");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-29 01:59:30, 2026-03-29 03:00:30",
    "2026-03-29T00:59:30Z, 2026-03-29T03:00:30+02:00"
  })
  void aClockChangeLeavesTrueSecondsAndLocalTimes(String before, String after) throws IOException {
    List<Visit> visits =
        Reading.of(
                save(
                    "route_id,trip_id,stop_id,arrival_time\n7,t,A,"
                        + before
                        + "\n7,t,B,"
                        + after
                        + "\n"),
                "time-zone=Europe/Zurich")
            .visits();
    assertThat(visits.get(1).times().arrival() - visits.get(0).times().arrival()).isEqualTo(60_000);
    assertThat(visits)
        .extracting(v -> v.times().local(v.times().arrival()).toLocalTime().toString())
        .containsExactly("01:59:30", "03:00:30");
  }
}
