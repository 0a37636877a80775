package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The conventions of exports, and messages that must lead somewhere better. */
class AdviceTest extends SampleLogs {
  private static final String MBTA =
      """
      service_date,route_id,direction_id,half_trip_id,stop_id,time_point_id,time_point_order,point_type,scheduled,actual
      2025-03-03,01,Inbound,900,A,a,1,Startpoint,1900-01-01T04:50:00Z,1900-01-01T04:50:13Z
      2025-03-03,01,Inbound,900,B,b,2,Midpoint,1900-01-01T04:55:00Z,
      2025-03-03,01,Inbound,901,C,c,3,Endpoint,1900-01-02T00:20:00Z,1900-01-02T00:21:07Z
      """;

  @ParameterizedTest
  @ValueSource(strings = {"time-zone=America/New_York", "logs.revision=0"})
  void aZOnADummyDateIsTheLocalClock(String setting) throws IOException {
    Reading reading = Reading.of(save(MBTA), setting);
    assertThat(reading.text())
        .containsExactly(
            "01|Inbound|900|A|||2025-03-03T04:50:13", "01|Inbound|901|C|||2025-03-04T00:21:07");
    assertThat(reading.visits().get(0).remarks().planned().departure())
        .isEqualTo(4 * 3600 + 50 * 60);
    assertThat(reading.notices().totals())
        .extracting(Notice::code)
        .containsExactly(NoticeCode.NO_TIME);
  }

  @Test
  void clockTimesInUtcFallOnTheirLocalServiceDate() throws IOException {
    assertThat(Reading.of(save(MBTA), "time-zone=America/New_York", "logs.utc=true").text())
        .containsExactly(
            "01|Inbound|900|A|||2025-03-03T23:50:13", "01|Inbound|901|C|||2025-03-03T19:21:07");
  }

  @Test
  void secondsThatAreAllZeroAreWholeMinutes() throws IOException {
    assertThat(Reading.of(save(VISITS)).notices().count(NoticeCode.WHOLE_MINUTES)).isZero();
    assertThat(
            Reading.of(save(VISITS.replaceAll("(:\\d\\d):\\d\\d", "$1:00")))
                .notices()
                .count(NoticeCode.WHOLE_MINUTES))
        .isEqualTo(1);
  }

  @Test
  void aFileThatIsMisreadIsNotToBeTolerated() {
    assertThatThrownBy(() -> Reading.of(save(VISITS.replace("2026-03-23", "Monday"))))
        .hasMessageContaining("malformed")
        .hasMessageNotContaining("raise");
  }

  @Test
  void bytesThatAreNoTextAskForNoEncoding() {
    byte[] bytes = new byte[4000];
    new Random(1).nextBytes(bytes);
    assertThatThrownBy(() -> Reading.of(save(bytes))).hasMessageContaining("is no text");
    System.arraycopy("Obj\1".getBytes(UTF_8), 0, bytes, 0, 4);
    assertThatThrownBy(() -> Reading.of(save(bytes))).hasMessageContaining("an Avro file");
  }

  @Test
  void aLatitudePastThePoleMayBeALongitude() throws IOException {
    Path file = save("trip_id,timestamp,lat,lon\nt,1772434800,-122.3,47.6\n");
    LogSettings.FeedZone feed = new LogSettings.FeedZone(null);
    assertThatThrownBy(() -> Reading.of(file, Reading.settings().with(feed)))
        .hasMessageContaining("swapped");
    assertThat(
            Reading.of(
                    file,
                    Reading.settings("logs.columns.latitude=lon", "logs.columns.longitude=lat")
                        .with(feed))
                .visits())
        .extracting(row -> row.remarks().place())
        .containsExactly(new Place(47.6, -122.3));
  }

  @Test
  void transitMastersCrossingsNeedNoSettings() throws IOException {
    Reading reading =
        Reading.of(
            save(
                """
                STOP_CROSSING_ID,CALENDAR_ID,ROUTE_ID,TRIP_ID,GEO_NODE_ID,PATTERN_GEO_NODE_SEQ,SCHEDULED_TIME,ACT_ARRIVAL_TIME,ACT_DEPARTURE_TIME,CANCELLED_FLAG
                1,120250303,7,70,501,1,36000,36016,36020,false
                2,120250303,7,70,502,2,36300,36260,36270,true
                3,120250303,7,71,501,1,90000,90005,,false
                4,120250303,7,72,501,1,91000,,,false
                """));
    assertThat(reading.text())
        .containsExactly(
            "7||70|501||2025-03-03T10:00:16|2025-03-03T10:00:20",
            "7||71|501||2025-03-04T01:00:05|");
    assertThat(reading.visits().get(0).remarks().planned().departure()).isEqualTo(36_000);
    assertThat(reading.notices().totals())
        .extracting(notice -> notice.code().code() + " " + notice.count())
        .containsExactlyInAnyOrder("not_in_service 1", "no_time 1", "untimed_trip 1");
  }

  @Test
  void transitMastersNumbersMayHaveBeenThroughASpreadsheet() throws IOException {
    String log =
        """
        CALENDAR_ID;ROUTE_ID;TRIP_ID;GEO_NODE_ID;ACT_ARRIVAL_TIME
        120250303.0;7.0;70.0;501.0;%s
        """;
    assertThat(Reading.of(save(log.formatted("36016.0"))).text())
        .containsExactly("7||70|501||2025-03-03T10:00:16|");
    assertThatThrownBy(() -> Reading.of(save(log.formatted("36.016"))))
        .hasMessageContaining("thousands separator");
  }
}
