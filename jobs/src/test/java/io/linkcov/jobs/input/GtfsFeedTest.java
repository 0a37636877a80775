package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.input.gtfs.GtfsFeed;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.Stops;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GtfsFeedTest {
  private static final String TRIPS = "route_id,service_id,trip_id,direction_id\n5,work,t,1\n";
  private static final String STOP_TIMES = "trip_id,stop_id,stop_sequence\nt,B,20\nt,A,3\n";

  private static final String WEEK =
      "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n";

  @TempDir Path folder;

  private static List<Feed> read(Path path, String encoding) {
    return GtfsFeed.read(Reading.STORAGE, path.toString(), encoding);
  }

  /** A small feed, with some files added or replaced. */
  private Feed feed(String... namesAndTexts) throws IOException {
    Files.writeString(folder.resolve("trips.txt"), TRIPS);
    Files.writeString(folder.resolve("stop_times.txt"), STOP_TIMES);
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(folder.resolve(namesAndTexts[i] + ".txt"), namesAndTexts[i + 1]);
    }
    return read(folder, "").get(0);
  }

  @Test
  void theOrderOfTheRowsChangesNothing() throws IOException {
    List<String> rows = new ArrayList<>();
    StringBuilder trips = new StringBuilder("route_id,service_id,trip_id\n");
    for (int trip = 0; trip < 6; trip++) {
      trips.append("5,work,t").append(trip).append('\n');
      for (int stop = 0; stop < 4; stop++) {
        String time = stop == 2 ? "" : "%d:%02d:00".formatted(22 + trip, stop * (2 + trip / 4));
        rows.add("t%d,%s,%s,S%d,%d\n".formatted(trip, time, time, stop, 10 * stop));
      }
    }
    String header = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";
    Feed sorted = feed("trips", trips.toString(), "stop_times", header + String.join("", rows));
    assertThat(sorted.times().get("t5").starts()).containsExactly(27 * 3600);
    assertThat(sorted.times().get("t5").calls().get(3).arrival()).isEqualTo(540);
    assertThat(sorted.times().get("t1").calls()).isSameAs(sorted.times().get("t3").calls());

    Collections.shuffle(rows, new Random(1));
    Feed shuffled = feed("trips", trips.toString(), "stop_times", header + String.join("", rows));
    assertThat(shuffled.times()).isEqualTo(sorted.times());
    assertThat(shuffled.trips()).isEqualTo(sorted.trips());
  }

  @Test
  void zonesWindowsAndWaypointsAreNoStops() throws IOException {
    Feed feed =
        feed(
            "stop_times",
            """
            trip_id,stop_id,location_id,location_group_id,stop_sequence,start_pickup_drop_off_window,pickup_type,drop_off_type
            t,A,,,0,,0,1
            t,,north,,1,08:00:00,2,2
            t,,,villages,2,08:00:00,2,2
            t,X,,,3,08:00:00,2,2
            t,Y,,,4,,1,1
            t,B,,,5,,1,0
            """);
    assertThat(feed.trips().get("t").stops()).containsExactly("A", "B");
    assertThat(feed.notices()).isEmpty();
  }

  @Test
  void onlyStationsWithSeveralBaysStandForTheirStops() throws IOException {
    Stops stops =
        feed(
                "stops",
                """
                stop_id,location_type,parent_station
                A,0,S
                A2,,S
                A2-front,4,A2
                S,1,NA
                B,0,T
                door,2,T
                T,1,
                """)
            .stops();
    assertThat(Stream.of("A", "A2", "A2-front", "B").map(stops::place))
        .containsExactly("S", "S", "S", "B");
  }

  @Test
  void datesComeFromEitherCalendarOrTheFeedsOwnWord() throws IOException {
    assertThat(feed().dates().dated()).isFalse();
    FeedDates listed =
        feed("calendar_dates", "service_id,date,exception_type\nwork,20260307,1\nwork,20260309,2\n")
            .dates();
    assertThat(List.of(listed.first(), listed.last())).containsOnly(LocalDate.of(2026, 3, 7));
    FeedDates weekly = feed("calendar", WEEK + "work,1,0,0,0,0,0,0,20260301,99991231\n").dates();
    assertThat(
            IntStream.rangeClosed(1, 17)
                .filter(day -> weekly.runs("work", LocalDate.of(2026, 3, day))))
        .containsExactly(2, 7, 16);
    assertThat(feed("feed_info", "feed_lang,feed_end_date\nen,20260630\n").dates().last())
        .isEqualTo("2026-06-30");
  }

  @Test
  void aCarelesslySavedFeedReadsTheSame() throws IOException {
    Feed clean = feed("stops", "stop_id,stop_name\nA,Вокзал\nB,Парк\n");
    Files.writeString(
        folder.resolve("trips.txt"),
        "Trips\r\nRoute_ID;service_id;trip_id;direction_id\r\n5.0; work ;t;1.0\r\n",
        StandardCharsets.UTF_16);
    Files.writeString(folder.resolve("stop_times.txt"), STOP_TIMES + STOP_TIMES);
    Files.writeString(
        folder.resolve("stops.txt"),
        "stop_id\tstop_name\nA\tВокзал\nB\tПарк\n",
        Charset.forName("windows-1251"));
    assertThat(read(folder, "")).singleElement().extracting(Feed::stops).isEqualTo(clean.stops());
    assertThat(read(folder, "windows-1251")).containsExactly(clean);
  }

  @Test
  void flawsAreNamedAndNeverUsed() throws IOException {
    Feed feed =
        feed(
            "trips",
            TRIPS + "5,work,u,0\n6,work,u,0\n5,work,v,to, town\n",
            "stop_times",
            STOP_TIMES + "t,C,20\n");
    assertThat(feed.trips()).containsOnlyKeys("t");
    assertThat(feed.trips().get("t").stops()).isEmpty();
    assertThat(feed.notices().get(0).examples().toString())
        .contains("trips.txt:4", "2 of the file's 4 rows", "share a stop_sequence");
    assertThatThrownBy(() -> feed("stop_times", "trip_id,stop_id,stop_sequence\nt,A,first\n"))
        .hasMessageContainingAll("stop_times.txt:2", "not a whole number");
    assertThatThrownBy(() -> feed("trips", "trip_id\nt\n"))
        .hasMessageContainingAll("trips.txt:1", "route_id");
    assertThat(feed().fingerprint()).isNotEqualTo(feed.fingerprint());
  }

  @Test
  void anEmptyTableOrAnUnreadableDayIsNeverPassedOver() throws IOException {
    assertThat(feed("stop_times", "").notices().toString())
        .contains("stop_times.txt", "gives no trip its stops");
    assertThatThrownBy(() -> feed("calendar", WEEK + "work,yes,0,0,0,0,0,0,20260301,20260331\n"))
        .hasMessageContainingAll("calendar.txt:2", "monday \"yes\"");
  }

  @Test
  void anArchiveMayHoldSeveralFeeds() throws IOException {
    byte[] zip =
        Reading.zip(
            "bus.zip",
            Reading.zip("trips.txt", TRIPS, "stop_times.txt", STOP_TIMES),
            "tram/trips.txt",
            TRIPS.replace('5', '9'),
            "__MACOSX/tram/._trips.txt",
            "?");
    assertThat(read(Files.write(folder.resolve("all.zip"), zip), ""))
        .extracting(feed -> feed.trips().get("t").route().routeId())
        .containsExactly("5", "9");
  }

  /** A writer that streams puts a member's sizes after its bytes, which Java's reader refuses. */
  @Test
  void storedMembersMayHaveTheirSizesAtTheEnd() throws IOException {
    Path file = folder.resolve("feed.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
      zip.setMethod(ZipEntry.STORED);
      zip.putArchiveEntry(new ZipArchiveEntry("trips.txt"));
      zip.write(TRIPS.getBytes(UTF_8));
      zip.closeArchiveEntry();
    }
    byte[] bytes = Files.readAllBytes(file);
    bytes[6] |= 8;
    Arrays.fill(bytes, 14, 26, (byte) 0);
    assertThat(read(Files.write(file, bytes), "").get(0).trips()).containsOnlyKeys("t");
  }
}
