package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conventions by which a time is counted from its service date. */
class ServiceDaysTest extends SampleLogs {
  private List<Visit> read(String date, String times, String... settings) throws IOException {
    String rows =
        Arrays.stream(times.split(" ", -1))
            .map(time -> "7,t,A," + date + "," + time + "\n")
            .collect(Collectors.joining());
    return Reading.of(save("route_id,trip_id,stop_id,service_date,arrival_time\n" + rows), settings)
        .visits();
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-22T11:00:00Z, Pacific/Auckland",
    "1774184400000, Australia/Sydney",
    "1774238400, America/New_York",
    "2026-03-23T00:00:00Z, America/New_York",
    "2026-03-22T23:00:00Z, ''"
  })
  void aServiceDateAsAnInstantIsItsLocalDay(String date, String zone) throws IOException {
    assertThat(read(date, "08:00:05", "time-zone=" + zone).get(0).date()).isEqualTo("2026-03-23");
  }

  @ParameterizedTest
  @CsvSource({
    "seconds, 28805, 2026-03-23T08:00:05",
    "seconds, 90000.5, 2026-03-24T01:00:00.5",
    "hhmmss, 80005, 2026-03-23T08:00:05"
  })
  void bareNumbersAreReadAsTheSettingSays(String unit, String number, LocalDateTime time)
      throws IOException {
    assertThatThrownBy(() -> read("20260323", number)).hasMessageContaining("logs.clock-numbers");
    Visit visit = read("20260323", number, "logs.clock-numbers=" + unit).get(0);
    assertThat(visit.times().local(visit.time())).isEqualTo(time);
  }

  /** New York's clocks change at 02:00 on 8 March and 1 November 2026. */
  @ParameterizedTest
  @CsvSource({
    "20260307, 25:59:00 26:00:00 26:59:00 27:00:00",
    "20261031, 24:59:00 25:00:00 25:59:00 26:00:00"
  })
  void gtfsTimesRunOnThroughAChangeOfTheClocks(String date, String times) throws IOException {
    List<Visit> visits = read(date, times, "time-zone=America/New_York");
    assertThat(visits)
        .extracting(visit -> (visit.time() - visits.get(0).time()) / 60_000)
        .containsExactly(0L, 1L, 60L, 61L);
  }
}
