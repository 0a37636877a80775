package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.transit.realtime.GtfsRealtime;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import com.google.transit.realtime.GtfsRealtime.VehicleDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.SnapshotFiles;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GTFS-Realtime in each form that archives keep it in. */
class RealtimeFormsTest extends SampleLogs {
  /** 08:00 in Zurich. */
  private static final long TIME = 1_772_434_800;

  private static final String JSON =
      """
      {"header": {"gtfs_realtime_version": "2.0", "timestamp": 1772434860}, "entity": [
      {"id": "a", "vehicle": {"trip": {"trip_id": "t", "route_id": "7"}, "timestamp": 1772434800,
       "position": {"latitude": 46.25, "longitude": 6.125}, "vehicle": {"id": "v \\"}"}}},
      {"id": "b", "trip_update": {"trip": {"trip_id": "u", "route_id": "7"}, "stop_time_update": [
       {"stop_id": "A", "arrival": {"time": 1772434805}},
       {"stop_id": "B", "arrival": {"time": 1772434850}, "schedule_relationship": "SKIPPED"}]}}]}\
      """;
  private static final String[] BOTH = {"7||t|||2026-03-02T08:00|", "7||u|A||2026-03-02T08:00:05|"};

  private Reading read(Path file) {
    return Reading.of(
        file, Reading.settings().with(new LogSettings.FeedZone(ZoneId.of("Europe/Zurich"))));
  }

  private static String camelCase(String json) {
    return Pattern.compile("_(\\w)")
        .matcher(json)
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  static Stream<String> spellings() {
    String entities = JSON.substring(JSON.indexOf("\"entity\""), JSON.length() - 1);
    return Stream.of(
        JSON,
        camelCase(JSON).replaceAll("(17724\\d+)", "\"$1\""),
        Pattern.compile("\"(\\w)(\\w*\":)")
            .matcher(camelCase(JSON))
            .replaceAll(key -> "\"" + key.group(1).toUpperCase(Locale.ROOT) + key.group(2)),
        JSON.replaceAll("(17724\\d+)", "{\"low\": $1, \"high\": 0}").replace("\"SKIPPED\"", "1"),
        "\uFEFF[" + JSON + "]",
        "{" + entities + ", \"header\": {\"timestamp\": 1772434860}}",
        "{\"status\": \"OK\", \"response\": " + JSON + "}");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void jsonInEachSpelling(String json) throws IOException {
    Reading reading = read(save(json));
    assertThat(reading.text()).containsExactly(BOTH);
    // The skipped stop is stored, since it takes back what earlier snapshots said of it.
    assertThat(reading.visits())
        .extracting(visit -> visit.remarks().unwanted())
        .containsExactly(null, null, NoticeCode.MARKED_SKIPPED);
  }

  @Test
  void aBrokenJsonSnapshotCostsNoOther() throws IOException {
    String line = JSON.replace("\n", "");
    for (byte[] file :
        List.of(
            (line + "\n" + line.substring(0, 100) + "\n<html>\n" + line + "\n").getBytes(UTF_8),
            Reading.zip(
                "1.json",
                JSON,
                "2.json",
                JSON.substring(0, 100),
                "3.json",
                "{\"error\": 1}",
                "4.json.gz",
                Reading.gzip(JSON.getBytes(UTF_8))))) {
      Reading reading = read(save(file));
      assertThat(reading.text()).containsExactly(BOTH[0], BOTH[0], BOTH[1], BOTH[1]);
      assertThat(reading.notices().count(NoticeCode.BROKEN_SNAPSHOT)).isBetween(1L, 2L);
    }
  }

  @Test
  void jsonThatIsCutAnywhereGivesNoRow() throws IOException {
    for (int length = 12; length < JSON.length(); length++) {
      assertThat(read(save(JSON.substring(0, length))).notices().totals())
          .extracting(Notice::code)
          .containsExactly(NoticeCode.BROKEN_SNAPSHOT);
    }
  }

  @Test
  void jsonHasLimits() {
    assertThatThrownBy(() -> read(save("{\"entity\": " + "[".repeat(30) + "]".repeat(30) + "}")))
        .hasMessageContaining("limit of 20 levels");
    assertThatThrownBy(() -> read(save("{\"entity\": [" + "[],".repeat(3_000_000) + "[]]}")))
        .hasMessageContaining("limit of 3,000,000 parts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SELECT * FROM %s", "SELECT header, unnest(entity, max_depth := 2) FROM %s"})
  void parquetHasASnapshotOrAnEntityInEachRow(String query) throws IOException {
    Path file = folder.resolve("feed.parquet");
    new Results(folder)
        .rows(
            "COPY ("
                + query.formatted("read_json('" + save(JSON) + "')")
                + ") TO '"
                + file
                + "'; SELECT 1");
    assertThat(read(file).text()).containsExactly(BOTH);
  }

  @Test
  void flattenedTablesUseTheSameRules() throws IOException {
    assertThat(
            read(save(
                    """
                    header.timestamp,trip_update.trip.trip_id,trip_update.trip.route_id,trip_update.trip.schedule_relationship,trip_update.stop_time_update.stop_id,trip_update.stop_time_update.arrival.time,trip_update.stop_time_update.schedule_relationship
                    1772434860,u,7,0,A,1772434805,0
                    1772434860,u,7,0,B,1772434850,1
                    1772434860,w,7,7,A,1772434805,0
                    """))
                .text())
        .containsExactly(BOTH[1]);
    assertThat(
            read(save(
                    """
                    is_deleted,trip_id,route_id,modified_trip.affected_trip_id,schedule_relationship,timestamp,lat,lon
                    false,,7,t,0,1772434800,46,6
                    false,x,7,,3,1772434800,46,6
                    true,y,7,,0,1772434800,46,6
                    """))
                .text())
        .containsExactly(BOTH[0]);
  }

  private static UnknownFieldSet field(int number, UnknownFieldSet.Field.Builder value) {
    return UnknownFieldSet.newBuilder().addField(number, value.build()).build();
  }

  private static TripDescriptor modified(String trip) {
    return TripDescriptor.newBuilder()
        .setUnknownFields(
            field(
                7,
                UnknownFieldSet.Field.newBuilder()
                    .addLengthDelimited(
                        field(
                                2,
                                UnknownFieldSet.Field.newBuilder()
                                    .addLengthDelimited(ByteString.copyFromUtf8(trip)))
                            .toByteString())))
        .build();
  }

  @Test
  void protobufHasFieldsThatTheBindingsLack() throws IOException {
    Function<Integer, TripDescriptor> status =
        number ->
            TripDescriptor.newBuilder()
                .setTripId("s" + number)
                .setUnknownFields(field(4, UnknownFieldSet.Field.newBuilder().addVarint(number)))
                .build();
    Reading reading =
        read(
            save(
                SnapshotFiles.snapshot(
                    TIME,
                    Stream.of(modified("t"), status.apply(7), status.apply(8))
                        .map(
                            trip ->
                                VehiclePosition.newBuilder()
                                    .setTrip(trip)
                                    .setVehicle(
                                        VehicleDescriptor.newBuilder()
                                            .setLicensePlate("GE 1")
                                            .setLabel("Gare"))
                                    .setPosition(
                                        GtfsRealtime.Position.newBuilder()
                                            .setLatitude(46)
                                            .setLongitude(6))
                                    .build())
                        .toList())));
    assertThat(reading.visits())
        .extracting(row -> row.tripId() + " " + row.vehicleId())
        .containsExactly("t GE 1", "s8 GE 1");
    assertThat(reading.notices().count(NoticeCode.NOT_IN_SERVICE)).isEqualTo(1);
  }

  private static StopTimeUpdate stop(String id, long seconds) {
    return StopTimeUpdate.newBuilder()
        .setStopId(id)
        .setArrival(StopTimeEvent.newBuilder().setTime(TIME + seconds))
        .build();
  }

  private static TripUpdate.Builder update(TripDescriptor trip, StopTimeUpdate... stops) {
    return TripUpdate.newBuilder().setTrip(trip).addAllStopTimeUpdate(List.of(stops));
  }

  @Test
  void tripUpdatesInProtobufNeedNoFeed() throws IOException {
    TripDescriptor plain = TripDescriptor.newBuilder().setTripId("t").build();
    Reading reading =
        Reading.of(
            save(
                SnapshotFiles.snapshot(
                    TIME,
                    List.of(),
                    Stream.of(
                            update(plain, stop("twin", 5)),
                            update(
                                modified("t"),
                                stop("A", 5),
                                stop("B", 400),
                                stop("C", 500),
                                stop("D", 600)),
                            update(
                                    TripDescriptor.newBuilder()
                                        .setTripId("u")
                                        .setScheduleRelationship(
                                            TripDescriptor.ScheduleRelationship.DUPLICATED)
                                        .build(),
                                    StopTimeUpdate.newBuilder()
                                        .setStopSequence(20)
                                        .setDeparture(StopTimeEvent.newBuilder().setDelay(-30))
                                        .build())
                                .setTripProperties(
                                    TripUpdate.TripProperties.newBuilder()
                                        .setTripId("copy")
                                        .setStartTime("08:00:00")))
                        .map(TripUpdate.Builder::build)
                        .toList())));
    assertThat(reading.visits())
        .extracting(row -> row.tripId() + " " + row.stopId())
        .containsExactly("t A", "t B", "t C", "copy stop_sequence 20");
    assertThat(reading.visits().get(3).remarks())
        .satisfies(
            copy -> {
              assertThat(copy.scheduledTripId()).isEqualTo("u");
              assertThat(copy.update().departureDelay()).isEqualTo(-30);
            });
    assertThat(reading.notices().count(NoticeCode.NOT_MEASURED)).isEqualTo(1);
  }

  @Test
  void aZipIsAFeedByWhatItHolds() throws IOException {
    byte[] snapshots = Reading.zip("1.pb", SnapshotFiles.snapshot(TIME, List.of()));
    Files.write(folder.resolve("gtfs-rt-monday.zip"), snapshots);
    Files.write(folder.resolve("gtfs-tuesday.zip"), snapshots);
    Files.write(folder.resolve("gtfs-visits.zip"), Reading.zip("log.csv", VISITS));
    Files.write(
        folder.resolve("gtfs.zip"),
        Reading.zip("trips.txt", "trip_id", "stop_times.txt", "trip_id"));
    InputFiles found =
        InputFiles.find(Reading.STORAGE, List.of(folder.toString()), Optional.empty());
    assertThat(found.logs()).hasSize(3);
    assertThat(found.ignored()).containsExactly(folder.resolve("gtfs.zip").toString());
  }
}
