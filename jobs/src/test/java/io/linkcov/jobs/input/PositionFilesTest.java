package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.transit.realtime.GtfsRealtime;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehicleDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import io.linkcov.jobs.SnapshotFiles;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Visit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Positions as people have them. */
class PositionFilesTest {
  private static final long TIME = Instant.parse("2026-03-02T07:00:00Z").getEpochSecond();
  private static final String ONE = "7|t1|bus 1|2026-03-02T08:00|46.25|6.125";
  private static final String HEADER = "trip_id,route_id,vehicle_id,timestamp,latitude,longitude\n";

  @TempDir Path folder;

  private Reading read(String name, Object content, String... assignments) throws IOException {
    Path file =
        Files.write(
            folder.resolve(name),
            content instanceof byte[] bytes ? bytes : content.toString().getBytes(UTF_8));
    return Reading.of(
        file,
        Reading.settings(assignments).with(new LogSettings.FeedZone(ZoneId.of("Europe/Zurich"))));
  }

  private static List<String> text(Reading reading) {
    return reading.visits().stream()
        .map(
            row ->
                String.join(
                    "|",
                    row.route().routeId(),
                    row.tripId(),
                    row.vehicleId(),
                    row.times().local(row.time()).toString(),
                    String.valueOf(row.remarks().place().latitude()),
                    String.valueOf(row.remarks().place().longitude())))
        .toList();
  }

  private static VehiclePosition.Builder bus() {
    return VehiclePosition.newBuilder()
        .setTrip(TripDescriptor.newBuilder().setTripId("t1").setRouteId("7"))
        .setVehicle(VehicleDescriptor.newBuilder().setId("bus 1"))
        .setTimestamp(TIME)
        .setPosition(GtfsRealtime.Position.newBuilder().setLatitude(46.25f).setLongitude(6.125f));
  }

  private static byte[] snapshot(VehiclePosition.Builder... buses) {
    return SnapshotFiles.snapshot(
        TIME + 60, Stream.of(buses).map(VehiclePosition.Builder::buildPartial).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trip_id,route_id,vehicle_id,timestamp,latitude,longitude\n"
            + "t1,7,bus 1,1772434800,46.25,6.125",
        "tripId;routeId;vehicleId;time;lat;lng\nt1;7;bus 1;2026-03-02 08:00:00;46,25;6,125",
        "trip_id,route_id,vehicle_id,timestamp,lat,lon\nt1,7,bus 1,02.03.2026 08:00:00,46.25,6.125",
        "trip,route,vid,timestamp_utc,lat,lon\nt1,7.0,bus 1,2026-03-02 07:00:00,46.25,6.125",
        "id,vehicle.trip.trip_id,vehicle.trip.route_id,vehicle.vehicle.id,header.timestamp,vehicle.timestamp,vehicle.stop_id,vehicle.position.latitude,vehicle.position.longitude\n"
            + "9,t1,7,bus 1,1772434860,1772434800000,s,46.25,6.125",
        "trip_id,route_id,stop_id,vehicle_label,timestamp,position_latitude,position_longitude\n"
            + "t1,7,s,bus 1,2026-03-02T07:00:00Z,46.25,6.125",
        "location_ping_id,service_date,event_timestamp,trip_id_performed,route_id,stop_id,vehicle_id,latitude,longitude\n"
            + "1,2026-03-02,2026-03-02T08:00:00+01:00,t1,7,NA,bus 1,46.25,6.125",
        "{\"vehicle\":{\"trip\":{\"tripId\":\"t1\",\"routeId\":\"7\"},\"vehicle\":{\"id\":\"bus"
            + " 1\"},\"timestamp\":1772434800,\"position\":{\"latitude\":46.25,\"longitude\":6.125}}}"
      })
  void flattenedPositionsInTheirUsualSpellings(String content) throws IOException {
    assertThat(text(read("gps.txt", content + "\n"))).containsExactly(ONE);
  }

  @Test
  void theUserMayNameTheColumnsAndTheZone() throws IOException {
    assertThat(
            text(
                read(
                    "gps.csv",
"""
trip_id,route_id,stop_id,arrival_time,bus,at,y,x
t1,7,s,2026-03-02 09:09:09,bus 1,1772434800,46.25,6.125
""",
                    "logs.columns.latitude=y",
                    "logs.columns.longitude=x",
                    "logs.columns.position_time=at",
                    "logs.columns.vehicle_id=bus",
                    "time-zone=Europe/Athens")))
        .containsExactly(ONE.replace("T08", "T09"));
  }

  @Test
  void aStopLogWithPlacesStaysAStopLog() throws IOException {
    assertThat(
            read(
                    "log.csv",
"""
trip_id,route_id,vehicle_id,stop_id,arrival_time,timestamp,latitude,longitude
t,7,v,s,2026-03-02 08:00:05,1772434800,46.25,6.125
""")
                .text())
        .containsExactly("7||t|s||2026-03-02T08:00:05|");
  }

  @Test
  void rowsThatPlaceNoBusAreCounted() throws IOException {
    Reading reading =
        read(
            "gps.csv",
            HEADER
                + "t1,7,v,1772434800,0,0\n"
                + "t1,7,v,1772434800,NaN,\n"
                + ",7,,1772434800,46,6\n"
                + "t1,7,v,2026-10-25 02:30:00,46,6\n"
                + "t1,7,v,,46,6\n");
    assertThat(reading.notices().totals())
        .extracting(notice -> notice.code().code() + " " + notice.count())
        .containsExactlyInAnyOrder(
            "no_place 2", "no_trip_or_route 1", "ambiguous_hour 1", "no_time 1");
  }

  @Test
  void placesThatAreNotDegreesAreRefused() {
    assertThatThrownBy(() -> read("gps.csv", HEADER + "t1,7,v,1772434800,1117500,2500100\n"))
        .hasMessageContaining("gps.csv:2: latitude \"1117500\" is not in degrees");
  }

  @Test
  void withoutAFeedPositionsAreNamedAndNotRead() throws IOException {
    Reading reading = Reading.of(Files.write(folder.resolve("1.pb"), snapshot(bus())));
    assertThat(reading.visits()).isEmpty();
    assertThat(reading.notices().totals())
        .extracting(Notice::code)
        .containsExactly(NoticeCode.POSITIONS_WITHOUT_FEED);
  }

  @Test
  void aSnapshotIsToldByItsBytes() throws IOException {
    assertThat(text(read("1772434860", snapshot(bus()), "logs.columns.trip_id=route_id")))
        .containsExactly(ONE);
    assertThat(text(read("feed.bin.gz", Reading.gzip(snapshot(bus()))))).containsExactly(ONE);
  }

  @Test
  void oneOddBusCostsTheOthersNothing() throws IOException {
    Reading reading =
        read(
            "1.pb",
            snapshot(
                bus(),
                bus().clearTimestamp(),
                bus().clearPosition(),
                bus().setPosition(GtfsRealtime.Position.newBuilder().setLatitude(1).buildPartial()),
                bus().setTimestamp(5),
                bus()
                    .setTrip(
                        TripDescriptor.newBuilder()
                            .setTripId("t1")
                            .setRouteId("7")
                            .setStartDate("20260101"))));
    assertThat(text(reading)).containsExactly(ONE, ONE.replace("08:00", "08:01"), ONE);
    assertThat(reading.notices().count(NoticeCode.NO_PLACE)).isEqualTo(2);
    assertThat(reading.notices().count(NoticeCode.MALFORMED_ROW)).isEqualTo(1);
  }

  @Test
  void aSnapshotThatIsCutAnywhereGivesNoWrongPosition() throws IOException {
    byte[] whole = snapshot(bus());
    for (byte[] bytes : List.of(whole, Reading.gzip(whole))) {
      for (int length = 1; length < bytes.length; length++) {
        Reading reading = read("1.pb.gz", Arrays.copyOf(bytes, length));
        assertThat(reading.visits()).isEmpty();
        // A cut right after the header leaves a whole snapshot, without a vehicle.
        assertThat(reading.notices().totals())
            .singleElement()
            .extracting(Notice::code)
            .isIn(NoticeCode.BROKEN_SNAPSHOT, NoticeCode.IGNORED_FILE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE html>\n<html><body>502 Bad Gateway</body></html>\n",
        "Too Many Requests",
        "{\"error\": \"invalid key\"}"
      })
  void anErrorPageIsCounted(String page) throws IOException {
    for (String name : List.of("1.pb", "1772434860", "1.bin")) {
      assertThat(read(name, page).notices().totals())
          .extracting(Notice::code)
          .containsExactly(NoticeCode.BROKEN_SNAPSHOT);
    }
  }

  @Test
  void aPageThatIsNamedAsALogIsStillRefused() {
    assertThatThrownBy(() -> read("log.xls", "<html><table></table></html>"))
        .hasMessageContaining("not those of a known layout");
  }

  @Test
  void archivesOfSnapshotsAreReadInOnePass() throws IOException {
    byte[] one = snapshot(bus());
    Object[] members = {
      "README",
      "Our feed",
      "day/1.pb",
      one,
      "day/2.pb.gz",
      Reading.gzip(one),
      "day/3.pb",
      "<html>",
      "day/4.pb.gz",
      Arrays.copyOf(Reading.gzip(one), 30),
      "day/5.pb",
      one
    };
    for (byte[] archive : List.of(Reading.zip(members), Reading.gzip(tar(members)))) {
      Reading reading = read("march", archive);
      assertThat(text(reading)).containsExactly(ONE, ONE, ONE);
      assertThat(reading.notices().totals())
          .singleElement()
          .satisfies(
              notice ->
                  assertThat(notice.examples())
                      .extracting(Notice.Example::withoutFolder)
                      .containsExactly("3.pb", "4.pb.gz"));
    }
  }

  @Test
  void aZipOfSnapshotsAndLogsGivesBoth() throws IOException {
    assertThat(
            read(
                    "all.zip",
                    Reading.zip(
                        "1.pb",
                        snapshot(bus()),
                        "log.csv",
                        "trip_id,route_id,stop_id,arrival_time\nt,7,s,2026-03-02 08:00:05\n"))
                .visits())
        .extracting(Visit::stopId)
        .containsExactly("", "s");
  }

  @Test
  void aCutArchiveAndASnapshotPastTheLimitAreRefused() throws IOException {
    byte[] archive = Reading.gzip(tar("1.pb", snapshot(bus()), "2.pb", snapshot(bus())));
    assertThatThrownBy(() -> read("march.tar.gz", Arrays.copyOf(archive, archive.length * 3 / 4)))
        .hasMessageContaining("march.tar.gz cannot be read");
    assertThatThrownBy(() -> read("1.pb", Arrays.copyOf(snapshot(bus()), (64 << 20) + 1)))
        .hasMessageContaining("limit of 64 MB for a snapshot");
  }

  private static byte[] tar(Object... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (int i = 0; i < members.length; i += 2) {
        byte[] content =
            members[i + 1] instanceof byte[] given
                ? given
                : members[i + 1].toString().getBytes(UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry((String) members[i]);
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "NaN"})
  void aRowWithoutATimeOfItsOwnHasItsSnapshots(String own) throws IOException {
    assertThat(
            text(
                read(
                    "gps.csv",
                    "feed_timestamp," + HEADER + TIME + ",t1,7,bus 1," + own + ",46.25,6.125\n")))
        .containsExactly(ONE);
  }

  @ParameterizedTest
  @CsvSource({"America/Toronto, America/New_York", "America/Chicago,", "America/Panama,"})
  void feedsHaveAZoneWhereTheirClocksAgree(String second, ZoneId expected) throws IOException {
    for (String zone : List.of("America/New_York", second)) {
      Path feed = Files.createDirectory(folder.resolve(zone.replace("/", "")));
      Files.writeString(feed.resolve("agency.txt"), "agency_timezone\n" + zone + "\n");
      Files.writeString(feed.resolve("trips.txt"), "trip_id,route_id\nt,7\n");
    }
    assertThat(new FeedMaps(Reading.STORAGE, List.of(folder.toString()), "").zone().zone())
        .isEqualTo(expected);
  }
}
