package io.linkcov.jobs.timetable;

import static io.linkcov.jobs.Commands.linkcov;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A feed with all that an agency plans besides times. Its links have 60 s, and need 130. */
class WrittenFeedTest {
  private static final Charset LATIN = Charset.forName("windows-1252");

  @TempDir static Path folder;
  private static Path feed;
  private static Result printed;

  @BeforeAll
  static void propose() throws IOException {
    ScheduledCity city = new ScheduledCity(5);
    city.service("winter", "1111100", "2026-02-01", "2026-03-08");
    city.service("spring", "1111100", "2026-03-09", "2026-04-30");
    city.trips("split", "winter", t -> t.allowed = 60);
    city.trips("split", "spring", t -> t.allowed = 60);
    city.trips("blank", "week", t -> t.allowed = 60);
    city.trips("mühle", "week", t -> t.allowed = 60);
    city.trips(
        "onward",
        "week",
        t -> {
          t.allowed = 130;
          t.firstMinute = 610;
        });
    feed = city.feed(folder);
    edit(
        "stop_times.txt",
        text ->
            text.replaceAll("(?m)^(blank[^,]*),[^,]*,[^,]*(,.*,0)$", "$1,,$2")
                .replaceAll("(?m)^(split[^,]*)", "\"$1\""));
    Files.writeString(
        feed.resolve("transfers.txt"),
        """
        from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type
        blank8,onward0,blank-week-600-0,onward-week-610-0,1
        """);
    Files.writeString(
        feed.resolve("feed_info.txt"),
        """
        feed_publisher_name,feed_publisher_url,feed_lang,feed_version
        Made,https://example.org,en,v1
        """);
    Path latin = Files.createDirectory(folder.resolve("latin"));
    try (Stream<Path> files = Files.list(feed)) {
      for (Path file : files.toList()) {
        Files.writeString(latin.resolve(file.getFileName()), Files.readString(file), LATIN);
      }
    }
    linkcov(
            "run",
            "--input",
            city.log(folder.resolve("log.csv")),
            "--gtfs",
            latin,
            "--store",
            folder.resolve("store"),
            Commands.SHORT)
        .succeeded();
    printed =
        linkcov(
                "timetable",
                "--store",
                folder.resolve("store"),
                "--gtfs",
                latin,
                "--output",
                folder.resolve("out"))
            .succeeded();
  }

  private static void edit(String name, UnaryOperator<String> change) throws IOException {
    Files.writeString(feed.resolve(name), change.apply(Files.readString(feed.resolve(name))));
  }

  private static String written(String name) throws IOException {
    try (ZipFile zip = new ZipFile(folder.resolve("out/gtfs.zip").toFile())) {
      return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }
  }

  @Test
  void onlyTimesAndTheVersionChangeAndAllIsUtf8() throws IOException {
    String time = "\\d\\d:\\d\\d:\\d\\d";
    assertThat(written("stop_times.txt").replaceAll(time, "T"))
        .isEqualTo(Files.readString(feed.resolve("stop_times.txt")).replaceAll(time, "T"));
    assertThat(written("stops.txt")).isEqualTo(Files.readString(feed.resolve("stops.txt")));
    assertThat(written("feed_info.txt")).containsPattern(",v1-retimed-\\w+\n");
  }

  @Test
  void theTripsStillToComeAreRetimedToo() throws IOException {
    assertThat(written("stop_times.txt"))
        .containsPattern("split-spring-600-0\",10:1[78]:00,10:1[78]:00,split8");
  }

  @Test
  void aTimedTransferThatBreaksIsListedAndWarnedOf() {
    assertThat(
            new Results(folder.resolve("out"))
                .rows(
                    "SELECT * REPLACE (seconds_short IN (420, 480) AS seconds_short) FROM"
                        + " broken_transfers"))
        .containsExactly("proposed|blank-week-600-0|onward-week-610-0|blank8|true");
    assertThat(printed.err()).contains("breaks 1 timed or in-seat transfer");
  }

  @Test
  void theValidatorFindsNoNewError() throws Exception {
    assertThat(Validator.newErrors(feed, folder.resolve("out/gtfs.zip"), printed.err())).isEmpty();
  }
}
