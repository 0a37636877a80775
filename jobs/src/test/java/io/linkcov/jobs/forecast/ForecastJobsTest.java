package io.linkcov.jobs.forecast;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastJobsTest {
  private static final String HEADER = "route_id,direction,trip_id,stop_id,arrival_time\n";

  @TempDir static Path shared;
  private static Path logs;
  private static Path store;

  @TempDir Path folder;

  @BeforeAll
  static void trainOnFourDays() {
    logs = Commands.simulate(shared.resolve("city"), 5, 80);
    store = shared.resolve("store");
    linkcov("run", "--input", logs, "--store", store, "--to", "2026-03-05").succeeded();
  }

  private Result forecast(String rows, Object... flags) throws IOException {
    Path live =
        Files.writeString(folder.resolve("live.csv"), HEADER + rows.replace("@", "2026-03-09 "));
    return linkcov(
            "forecast",
            "--store",
            store,
            "--input",
            live,
            "--output",
            folder.resolve("out"),
            List.of(flags))
        .succeeded();
  }

  @Test
  void forecastsMatchTheClosedFormOnTheStoresTables() throws IOException {
    Result result =
        forecast(
            """
            1,0,started,1000,@12:00:00
            1,0,ragged,1000,@12:00:00
            1,0,ragged,1002,@12:04:00
            1,0,over,1007,@13:00:00
            1,0,over,1008,@13:02:00
            9,0,stranger,1000,@12:00:00
            1,0,weekend,1000,2026-03-07 12:00:00
            """);
    assertThat(result.out())
        .contains("Forecast 2 trips", "no_pattern", "finished", "saturday midday: no trips");
    Results run = Results.latest(store);
    String fit = " WHERE route_id = '1' AND direction = '0' AND period = 'midday'";
    double[] mean =
        run
            .rows("SELECT mean FROM time_of_day" + fit + " AND time = '12:00' ORDER BY link")
            .stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    double[] sigma =
        run.rows("SELECT unnest(covariance) FROM forecast_models" + fit).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();

    Results out = new Results(folder.resolve("out"));
    assertThat(
            out.rows(
                "SELECT trip_id, min(link), max(link) FROM forecasts GROUP BY ALL ORDER BY ALL"))
        .containsExactly("ragged|3|8", "started|1|8");
    assertThat(
            out.number(
                "SELECT remaining_mean FROM forecasts WHERE trip_id = 'started' AND link = 8"))
        .isCloseTo(Arrays.stream(mean).sum(), within(1e-6));
    double ofSum = sigma[0] + 2 * sigma[1] + sigma[9];
    double withSixth = sigma[5] + sigma[13];
    assertThat(out.number("SELECT link_mean FROM forecasts WHERE trip_id = 'ragged' AND link = 6"))
        .isCloseTo(mean[5] + withSixth / ofSum * (240 - mean[0] - mean[1]), within(1e-6));
    assertThat(out.number("SELECT link_sd FROM forecasts WHERE trip_id = 'ragged' AND link = 6"))
        .isCloseTo(Math.sqrt(sigma[45] - withSixth * withSixth / ofSum), within(1e-6));
    assertThat(
            out.number(
                "SELECT max(abs(epoch(arrival_time - TIMESTAMP '2026-03-09 12:04:00') -"
                    + " remaining_mean)) FROM forecasts WHERE trip_id = 'ragged'"))
        .isLessThan(0.001);
  }

  /** Tehran's clocks went from midnight to 01:00 on a Tuesday, and the store has only weekdays. */
  @Test
  void anArrivalAfterTheClocksChangeIsOnTheNewClock() throws IOException {
    forecast("1,0,t,1000,2022-03-21 23:59:50\n", "--set", "time-zone=Asia/Tehran");
    assertThat(
            new Results(folder.resolve("out"))
                .number(
                    "SELECT epoch(arrival_time - last_seen_time) - remaining_mean FROM forecasts"
                        + " WHERE link = 8"))
        .isCloseTo(3600, within(0.001));
  }

  @Test
  void aTripWithoutADirectionIsForecastByItsStops() throws IOException {
    forecast("1,,t,1001,@12:00:00\n1,,t,1002,@12:02:00\n");
    assertThat(
            new Results(folder.resolve("out"))
                .rows("SELECT direction, min(link) FROM forecasts GROUP BY ALL"))
        .containsExactly("0|3");
  }

  @Test
  void aBusOnADetourIsForecastWithANotice() throws IOException {
    String onPattern = "1,0,t,1000,@12:00:00\n1,0,t,1001,@12:02:00\n";
    assertThat(forecast(onPattern).out()).doesNotContain("left_pattern");
    assertThat(forecast(onPattern + "1,0,t,elsewhere,@12:20:00\n").out())
        .contains("Forecast 1 trip", "left_pattern");
  }

  /** The same trip is forecast from its first five stops, and scored with two different endings. */
  @Test
  void noLaterTimeLeaksIntoAForecastOrChoosesWhatIsScored() throws IOException {
    String seen =
        IntStream.range(0, 5)
            .mapToObj(stop -> "1,0,t,100" + stop + ",@16:5" + 2 * stop + ":00\n")
            .collect(Collectors.joining());
    forecast(seen);
    double expected =
        new Results(folder.resolve("out"))
            .number("SELECT remaining_mean FROM forecasts WHERE link = 8");
    for (int minutes : List.of(2, 14)) {
      String later =
          IntStream.range(1, 5)
              .mapToObj(
                  i ->
                      "1,0,t,100"
                          + (4 + i)
                          + ",@"
                          + LocalTime.of(16, 58).plusMinutes((long) i * minutes)
                          + ":00\n")
              .collect(Collectors.joining());
      Path whole =
          Files.writeString(
              folder.resolve("whole.csv"), HEADER + (seen + later).replace("@", "2026-03-09 "));
      linkcov("evaluate", "--store", store, "--input", whole, "--output", folder.resolve("scored"))
          .succeeded();
      assertThat(
              new Results(folder.resolve("scored"))
                  .number(
                      "SELECT remaining_rmse FROM scores WHERE method = 'default' AND period ="
                          + " 'midday'"))
          .isCloseTo(Math.abs(240 * minutes - expected), within(1e-6));
    }
  }

  @Test
  void evaluateComparesItsMethodsAndWarnsOfTrainedDates() {
    Result fresh =
        linkcov(
                "evaluate",
                "--store",
                store,
                "--input",
                logs,
                "--from",
                "2026-03-06",
                "--output",
                folder)
            .succeeded();
    assertThat(fresh.err()).doesNotContain("trained on");
    assertThat(fresh.out())
        .contains(
            "historical_average",
            "time_of_day",
            "paper",
            "own_trip",
            "default",
            "minutes ahead",
            "within p95");
    Results scores = new Results(folder);
    String pooled = "SELECT sum(trips * %s) / sum(trips) FROM scores WHERE method = '%s'";
    assertThat(scores.number(pooled.formatted("link_rmse", "default")))
        .isLessThan(scores.number(pooled.formatted("link_rmse", "historical_average")));
    // The buses of this city tell nothing of each other, and must then do no harm.
    assertThat(scores.number(pooled.formatted("remaining_rmse", "default")))
        .isLessThan(1.01 * scores.number(pooled.formatted("remaining_rmse", "own_trip")));
    // 480 trips give a coverage to 1.4 points.
    assertThat(scores.number(pooled.formatted("coverage_90", "default"))).isBetween(0.86, 0.94);
    assertThat(
            linkcov(
                    "evaluate",
                    "--store",
                    store,
                    "--input",
                    logs.resolve("2026-03-05.csv"),
                    "--output",
                    folder)
                .succeeded()
                .err())
        .contains("trained on 2026-03-05");
  }

  private Result evaluate(String rows, Path trained) throws IOException {
    Path whole =
        Files.writeString(folder.resolve("whole.csv"), HEADER + rows.replace("@", "2026-03-09 "));
    return linkcov(
            "evaluate", "--store", trained, "--input", whole, "--output", folder.resolve("scored"))
        .succeeded();
  }

  @Test
  void aRatioWithNothingToCompareIsUnknown() throws IOException {
    Result onlySums =
        evaluate("1,0,t,1000,@12:00:00\n1,0,t,1004,@12:08:00\n1,0,t,1008,@12:16:00\n", store);

    assertThat(onlySums.out()).containsPattern("default +unknown +unknown +\\d");
  }

  private static String trip(String id, LocalTime start, String stops) {
    return IntStream.range(0, stops.length())
        .mapToObj(
            i ->
                "7,0,"
                    + id
                    + ","
                    + stops.charAt(i)
                    + ",@"
                    + start
                        .plusSeconds(100L * i + Math.floorMod((id + i).hashCode() * 7, 11))
                        .format(DateTimeFormatter.ISO_LOCAL_TIME)
                    + "\n")
        .collect(Collectors.joining());
  }

  /** The two branches part after the fifth link, and the trip is cut after the fourth. */
  @Test
  void evaluateDoesNotKnowWhichBranchTheBusWillTake() throws IOException {
    String training =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    trip(
                        "t" + i,
                        LocalTime.NOON.plusMinutes(3L * i),
                        i % 5 < 3 ? "ABCDEFGHI" : "ABCDEFXYZ"))
            .collect(Collectors.joining());
    Path log =
        Files.writeString(
            folder.resolve("branches.csv"), HEADER + training.replace("@", "2026-03-02 "));
    linkcov("run", "--input", log, "--store", folder.resolve("store"), Commands.SHORT).succeeded();

    evaluate(trip("new", LocalTime.NOON, "ABCDEFXYZ"), folder.resolve("store"));

    assertThat(
            Results.latest(folder.resolve("store"))
                .rows("SELECT pattern FROM links WHERE to_stop = 'Z'"))
        .containsExactly("2");
    assertThat(
            new Results(folder.resolve("scored"))
                .rows(
                    "SELECT pattern, sum(arrivals) FROM arrival_scores WHERE method = 'default'"
                        + " GROUP BY ALL"))
        .containsExactly("1|1");
  }
}
