package io.linkcov.jobs.pipeline.estimate;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scheduled times, from a feed or from the log, beside the running times. */
class TimetableTest {
  private static final String STOPS = "ABCDE";
  private static final String STRETCHES =
      "SELECT DISTINCT time, first_link, last_link, scheduled FROM running_times WHERE time IN"
          + " ('12:00', '13:00') ORDER BY ALL";

  /**
   * From 12:00 the timetable allows 100 s a link, and from 13:00 it allows 130 s. C is a timing
   * point.
   */
  private static final List<String> EXPECTED =
      List.of(
          "12:00|1|2|200.0",
          "12:00|1|4|400.0",
          "12:00|3|4|200.0",
          "13:00|1|2|260.0",
          "13:00|1|4|520.0",
          "13:00|3|4|260.0");

  @TempDir Path folder;

  private static String due(int trip, int stop) {
    return LocalTime.NOON
        .plusSeconds(60L * trip + stop * (trip < 60 ? 100L : 130L))
        .format(DateTimeFormatter.ISO_LOCAL_TIME);
  }

  /** A trip a minute for two hours, whose links take 100 ± 10 s. */
  private Path log(String moreHeader, BiFunction<Integer, Integer, String> moreCells)
      throws IOException {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "service_date,route_id,trip_id,stop_id,actual_arrival,arrival_time" + moreHeader));
    Random random = new Random(1);
    for (int trip = 0; trip < 120; trip++) {
      LocalTime time = LocalTime.NOON.plusSeconds(60L * trip + 5);
      for (int stop = 0; stop < STOPS.length(); stop++) {
        rows.add(
            "2026-03-02,7,own"
                + trip
                + ","
                + STOPS.charAt(stop)
                + ","
                + time.format(DateTimeFormatter.ISO_LOCAL_TIME)
                + ","
                + moreCells.apply(trip, stop));
        time = time.plusSeconds(Math.round(100 + 10 * random.nextGaussian()));
      }
    }
    return Files.write(folder.resolve("log.csv"), rows);
  }

  private Results run(Object... flags) throws IOException {
    linkcov("run", "--store", folder.resolve("store"), Commands.SHORT, List.of(flags)).succeeded();
    return Results.latest(folder.resolve("store"));
  }

  @Test
  void aLogsOwnScheduledTimesStandBesideTheRunningTimesAndOutliveARefit() throws IOException {
    Results run =
        run("--input", log(",timepoint", (trip, stop) -> due(trip, stop) + "," + (stop == 2)));

    assertThat(run.rows(STRETCHES)).isEqualTo(EXPECTED);
    String share =
        "SELECT share_within_schedule FROM running_times WHERE first_link = 1 AND last_link = 4 AND"
            + " time = ";
    assertThat(run.number(share + "'12:00'")).isCloseTo(0.5, within(0.2));
    assertThat(run.number(share + "'13:00'")).isGreaterThan(0.99);
    assertThat(
            run.number("SELECT avg(p85) FROM running_times WHERE first_link = 1 AND last_link = 4"))
        .isCloseTo(400 + 1.036 * 20, within(7.0));

    linkcov("estimate", "--store", folder.resolve("store"), "--seed=2").succeeded();
    assertThat(Results.latest(folder.resolve("store")).rows(STRETCHES)).isEqualTo(EXPECTED);
  }

  @Test
  void aFeedGivesThemByItsStopsAndHeadwaysAndGivesThePlaces() throws IOException {
    Path feed = Files.createDirectory(folder.resolve("feed"));
    Files.writeString(
        feed.resolve("trips.txt"),
        "route_id,service_id,trip_id\n7,week,noon\n7,week,later\n7,sunday,lazy\n");
    Files.writeString(
        feed.resolve("calendar_dates.txt"),
        "service_id,date,exception_type\nweek,20260302,1\nsunday,20260301,1\n");
    Files.writeString(
        feed.resolve("frequencies.txt"),
        "trip_id,start_time,end_time,headway_secs\nlater,13:00:00,14:00:00,600\n");
    Files.writeString(
        feed.resolve("stops.txt"),
        """
        stop_id,stop_name,stop_lat,stop_lon
        A,First,46,6
        B,Second,46.001,6
        C,Third,0,0
        D,Fourth,,
        E,Fifth,46.004,6
        """);
    List<String> calls =
        new ArrayList<>(List.of("trip_id,stop_id,stop_sequence,arrival_time,departure_time"));
    Map.of("noon", 0, "later", 60, "lazy", 61)
        .forEach(
            (id, trip) ->
                IntStream.range(0, STOPS.length())
                    .forEach(
                        stop ->
                            calls.add(
                                id
                                    + ","
                                    + STOPS.charAt(stop)
                                    + ","
                                    + stop
                                    + (stop % 2 == 0
                                        ? "," + due(trip, id.equals("lazy") ? 3 * stop : stop) + ","
                                        : ",,"))));
    Files.write(feed.resolve("stop_times.txt"), calls);

    Results run = run("--input", log("", (trip, stop) -> ""), "--gtfs", feed);

    assertThat(run.rows(STRETCHES)).isEqualTo(EXPECTED);
    assertThat(run.rows("SELECT round(metres) FROM links ORDER BY link"))
        .containsExactly("111.0", "null", "null", "null");
  }

  @Test
  void aRowWithoutAMeasuredTimeKeepsItsScheduledOneAndIsNoVisit() throws IOException {
    Path log = log(",timepoint", (trip, stop) -> due(trip, stop) + "," + (stop == 2));
    Files.write(
        log,
        Files.readAllLines(log).stream()
            .map(row -> row.replaceFirst(",E,13:[^,]*,", ",E,,"))
            .toList());
    Results run = run("--input", log).reconciled();
    assertThat(run.rows(STRETCHES)).isEqualTo(EXPECTED);
    assertThat(
            run.number(
                "SELECT count(*) FROM read_parquet('"
                    + folder.resolve("store")
                    + "/visits/**/*.parquet')"))
        .isEqualTo((double) run.count("rows_used"))
        .isLessThan(550);
  }

  @Test
  void aListOfStopsWithoutPlacesOrNamesIsRefused() throws IOException {
    Path stops = Files.writeString(folder.resolve("stops.csv"), "stop_id,x,y\nA,1,2\n");

    assertThat(
            linkcov(
                    "run",
                    "--input",
                    log("", (trip, stop) -> ""),
                    "--store",
                    folder.resolve("store"),
                    "--stops",
                    stops)
                .refusal())
        .contains("gives no stop a name or a place");
  }
}
