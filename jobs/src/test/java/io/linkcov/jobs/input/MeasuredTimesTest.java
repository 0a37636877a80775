package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scheduled, predicted and placeholder times, and the filters on rows. */
class MeasuredTimesTest extends SampleLogs {
  private static final String START = "route_id,trip_id,stop_id,service_date,";

  private static List<String> codes(Reading reading) {
    return reading.notices().all().stream()
        .map(notice -> notice.code().code() + " " + notice.count())
        .toList();
  }

  private Reading read(String columns, String cells, String... settings) throws IOException {
    return Reading.of(save(START + columns + "\n7,t,A,2026-03-23," + cells + "\n"), settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          arrival_time,Observed Arrival; 8:00:00,8:01:07; 2026-03-23T08:01:07|
          arrival_time,departure_time,arrival_time_actual; 8:00:00,8:00:00,8:01:07; 2026-03-23T08:01:07|
          arrival_time,departure_time; 8:01:07,00:00:00; 2026-03-23T08:01:07|
          arrival_time,departure_time; 1900-01-01 00:00:00,8:01:07; |2026-03-23T08:01:07
          arrival_time,departure_time; 0,8:01:07; |2026-03-23T08:01:07
          arrival_time,departure_time; 8:01:07,9999-12-31 23:59:59; 2026-03-23T08:01:07|
          arrival_time,departure_time; 23:59:50,00:00:00; 2026-03-23T23:59:50|2026-03-24T00:00
          """)
  void onlyMeasuredTimesAreRead(String columns, String cells, String times) throws IOException {
    assertThat(read(columns, cells).text()).containsExactly("7||t|A||" + times);
  }

  @Test
  void aDoubtfulColumnIsNamed() throws IOException {
    assertThat(codes(read("arrival_time,ATA", "8:00:00,8:01:07")))
        .containsExactly("doubtful_time_column 1");
    assertThat(codes(read("planned", "8:00:00", "logs.columns.arrival_time=planned")))
        .containsExactly("doubtful_time_column 1");
  }

  @Test
  void istDatenGivesOnlyRealTimesOfTripsThatRan() throws IOException {
    Reading reading =
        Reading.of(
            save(
                """
                BETRIEBSTAG;FAHRT_BEZEICHNER;LINIEN_ID;FAELLT_AUS_TF;BPUIC;ANKUNFTSZEIT;AN_PROGNOSE;AN_PROGNOSE_STATUS;AB_PROGNOSE;AB_PROGNOSE_STATUS;DURCHFAHRT_TF
                23.03.2026;f1;31;false;1;23.03.2026 08:00;23.03.2026 08:00:21;REAL;23.03.2026 08:00:40;GESCHAETZT;false
                23.03.2026;f1;31;false;2;23.03.2026 08:01;23.03.2026 08:01:00;PROGNOSE;;UNBEKANNT;false
                23.03.2026;f1;31;false;3;23.03.2026 08:02;23.03.2026 08:02:11;REAL;;;true
                23.03.2026;f2;31;true;1;23.03.2026 09:00;23.03.2026 09:00:00;REAL;;;false
                """));
    assertThat(reading.text()).containsExactly("31||f1|1||2026-03-23T08:00:21|");
    assertThat(codes(reading))
        .containsExactlyInAnyOrder("not_measured 1", "marked_skipped 1", "not_in_service 1");
  }

  @Test
  void tidesMayLackAStopAndMarksMissingValues() throws IOException {
    Reading reading =
        Reading.of(
            save(
                """
                service_date,trip_id_performed,trip_stop_sequence,vehicle_id,stop_id,actual_arrival_time,schedule_relationship
                2026-03-23,t,1,NaN,A,2026-03-23T08:00:05,NA
                2026-03-23,t,2,bus,NA,2026-03-23T08:01:05,Added
                2026-03-23,t,3,bus,,2026-03-23T08:02:05,Scheduled
                2026-03-23,t,4,bus,D,2026-03-23T08:03:00,Missing
                """));
    assertThat(reading.visits())
        .extracting(visit -> visit.stopId() + "/" + visit.vehicleId())
        .containsExactly("A/");
    assertThat(codes(reading)).containsExactlyInAnyOrder("no_stop 2", "not_measured 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          logs.keep.Source=gps,door; GPS; ''
          logs.keep.source=gps; interpolated; filtered_out 1
          logs.drop.source=1; 1.0; filtered_out 1
          logs.drop.source=; ''; filtered_out 1
          logs.drop={ source = [a, b] }; c; ''
          logs.drop.origin=a; a; unfiltered_file 1
          """)
  void rowsAreKeptOrDroppedByAnyColumn(String setting, String value, String notice)
      throws IOException {
    Reading reading = read("arrival_time,source", "8:00:05," + value, setting);
    assertThat(String.join("", codes(reading))).isEqualTo(notice);
    assertThat(Reading.settings(setting).fingerprint())
        .isNotEqualTo(Reading.settings().fingerprint());
  }

  @Test
  void otherEventsAreLeftOutByTheSettingThatTheErrorNames() throws IOException {
    assertThatThrownBy(() -> read("event_type,event_time", "DoorOpen,8:00:05"))
        .hasMessageContaining("logs.other-events");
    assertThat(
            codes(read("event_type,event_time", "DoorOpen,8:00:05", "logs.other-events=dooropen")))
        .containsExactly("other_event 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          vehicle_id,vehicle_label; 0,1207; 1207
          vehicle_id,vehicle_label; 88,1207; 88
          start_date,start_time; 20260323,07:50:00; 07:50:00
          """)
  void busesUnderOneTripIdAreToldApart(String columns, String cells, String vehicle)
      throws IOException {
    assertThat(read("arrival_time," + columns, "8:00:05," + cells).visits())
        .extracting(Visit::vehicleId)
        .containsExactly(vehicle);
  }
}
