package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be read is counted with its place, or refused. */
class BadRowsTest extends SampleLogs {
  @Test
  void roundedTripIdsAreDroppedForVehiclesOrRefused() throws IOException {
    Reading reading = Reading.of(save(IN_OUT.replace("1612012250030880", "1.61201E+15")));
    assertThat(reading.visits()).extracting(Visit::tripId).containsOnly("");
    assertThat(reading.notices().count(NoticeCode.DESTROYED_TRIP_IDS)).isEqualTo(1);
    Path noVehicle = save(VISITS.replace("t1", "1.61201E+15"));
    assertThatThrownBy(() -> Reading.of(noVehicle))
        .hasMessageContainingAll("log.csv:2", "spreadsheet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          7,0,t1,B,Lac,NULL,NA; NO_TIME; ''
          7,0,t1,B,Lac,soon,; MALFORMED_ROW; "soon" is not a date or time
          7,0,t1,B,Lac,2026-02-30 08:00:00,; MALFORMED_ROW; is not a date or time
          7,0,t1,B,Lac,1970-01-01 00:00:00,; NOT_MEASURED; ''
          7,0,t1,B,Lac,1981-05-01 08:00:00,; MALFORMED_ROW; impossible year
          7,0,t1,4.9E+11,Lac,2026-03-23 08:00:00,; MALFORMED_ROW; rounded by a spreadsheet
          7,0,t1,B,Lac,08:00:00,; MALFORMED_ROW; no service date
          7,0,t1,,Lac,2026-03-23 08:00:00,; MALFORMED_ROW; no stop
          7,0,t1,B; MALFORMED_ROW; 4 cells
          7,0,t1,B,Lac, nord,x,2026-03-23 08:00:00; MALFORMED_ROW; 8 cells
          7,0,t1,B,"Lac,2026-03-23 08:00:00,; MALFORMED_ROW; 5 cells
          """)
  void aBadRowIsCountedWithItsLineAndSpoilsNoOther(String row, NoticeCode code, String detail)
      throws IOException {
    String rows = VISITS.substring(VISITS.indexOf('\n') + 1);
    Reading reading = Reading.of(save(VISITS + row + "\n" + rows.repeat(5)));
    assertThat(reading.visits()).hasSize(24);
    assertThat(reading.notices().all())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.code()).isEqualTo(code);
              assertThat(notice.examples().get(0).toString()).contains("log.csv:6", detail);
            });
  }

  @Test
  void aFileCutOffInItsLastTimeDoesNotShortenALink() throws IOException {
    String header = "route_id,trip_id,stop_id,arrival_time\n";
    String log = header + "7,t,A,2026-03-23 08:00:05\n".repeat(30) + "7,t,B,2026-03-23 08:01";
    assertThat(Reading.of(save(log)).notices().count(NoticeCode.MALFORMED_ROW)).isEqualTo(1);
  }

  @Test
  void tooManyMalformedRowsStopTheRun() throws IOException {
    Path file = save(VISITS + "7,0,t1,B,Lac,soon,\n");
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:6", "1 of the file's 5 rows", "logs.max-malformed-share");
  }

  @Test
  void filesAsAWholeGetNotices() throws IOException {
    assertThat(Reading.of(save("")).notices().count(NoticeCode.EMPTY_FILE)).isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.lines().findFirst().orElseThrow()))
                .notices()
                .count(NoticeCode.EMPTY_FILE))
        .isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.replaceAll("(:\\d\\d):\\d\\d", "$1")))
                .notices()
                .count(NoticeCode.WHOLE_MINUTES))
        .isEqualTo(1);
    assertThat(
            Reading.of(save(VISITS.replaceAll("(:\\d\\d:\\d\\d)", "$1Z")))
                .notices()
                .count(NoticeCode.TIMES_IN_UTC))
        .isEqualTo(1);
  }

  @Test
  void skippedStopsPredictionsAndDeadheadsAreCounted() throws IOException {
    String tides =
"""
service_date,trip_id_performed,stop_id,actual_arrival_time,schedule_relationship
2026-03-23,t,A,2026-03-23T08:00:00,Skipped
""";
    assertThat(Reading.of(save(tides)).notices().count(NoticeCode.MARKED_SKIPPED)).isEqualTo(1);
    String events =
        "route_id,trip_id,stop_id,event_type,event_time\n7,t,A,PRA,2026-03-23 08:00:00\n";
    assertThat(Reading.of(save(events)).notices().count(NoticeCode.OTHER_EVENT)).isEqualTo(1);
    String trips = "service_date,trip_id_performed,route_id,trip_type\n2026-03-23,t,7,Deadhead\n";
    assertThat(Reading.of(save(trips)).visits())
        .extracting(trip -> trip.remarks().unwanted())
        .containsExactly(NoticeCode.NOT_IN_SERVICE);
  }

  @Test
  void unknownColumnsAreListedAndCanBeNamed() throws IOException {
    Path file =
        save(
            VISITS.replace(
                "stop_id,stop_name,arrival_time,departure_time",
                "Haltestelle,Name,Ankunft,Abfahrt"));
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContainingAll("log.csv:1", "\"Haltestelle\"", "stop_id", "logs.columns");
    assertThat(
            Reading.of(
                    file, "logs.columns.stop_id=Haltestelle", "logs.columns.arrival_time=ankunft")
                .text()
                .get(1))
        .isEqualTo("7|0|t1|67||2026-03-23T08:01:15|");
  }

  @Test
  void cardNumbersAreNeverShown() throws IOException {
    Path file =
        save(
"""
card_id,route_id,vehicle_id,stop_id,tap_time
2026-03-23 08:00:00,7,bus,A,62220212345
""");
    assertThatThrownBy(() -> Reading.of(file))
        .hasMessageContaining("tap_time")
        .hasMessageNotContaining("62220212345");
  }
}
