package io.linkcov.jobs.forecast;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A city whose buses share passing delays. */
class BusesAheadTest {
  private static final String HEADER =
      "route_id,direction,trip_id,stop_id,arrival_time,departure_time\n";
  private static final String ALL = "SELECT * FROM forecasts WHERE trip_id = 't' ORDER BY link";

  /** Last seen at 12:04. */
  private static final String TRIP =
      "1,0,t,1000,@11:58:00,@12:00:00\n1,0,t,1001,@12:02:00,\n1,0,t,1002,@12:04:00,\n";

  @TempDir static Path shared;
  private static Path logs;
  private static Path store;
  @TempDir Path folder;

  @BeforeAll
  static void trainOnFourDays() {
    linkcov("simulate", "--output", shared.resolve("city"), "--links=8", "--traffic=1").succeeded();
    logs = shared.resolve("city/logs");
    store = shared.resolve("store");
    linkcov("run", "--input", logs, "--store", store, "--to", "2026-03-05", Commands.SHORT)
        .succeeded();
  }

  private Result forecast(Path input, Object... flags) {
    return linkcov(
        "forecast",
        "--store",
        store,
        "--input",
        input,
        "--output",
        folder.resolve("out"),
        List.of(flags));
  }

  private Result forecast(String rows, Object... flags) throws IOException {
    return forecast(
            Files.writeString(
                folder.resolve("live.csv"), HEADER + rows.replace("@", "2026-03-09 ")),
            flags)
        .succeeded();
  }

  private Results out() {
    return new Results(folder.resolve("out"));
  }

  /** A bus that takes 200 s on each link from the third to the fifth, where about 110 is usual. */
  private static String slow(String route, String start) {
    return IntStream.range(0, 4)
        .mapToObj(
            i ->
                route
                    + ",0,b"
                    + start
                    + ","
                    + (1002 + i)
                    + ",@"
                    + LocalTime.parse(start)
                        .plusSeconds(200L * i)
                        .format(DateTimeFormatter.ISO_LOCAL_TIME)
                    + ",\n")
        .collect(Collectors.joining());
  }

  @Test
  void otherBusesLowerTheErrorAndIntervalsStayHonest() {
    linkcov(
            "evaluate",
            "--store",
            store,
            "--input",
            logs.resolve("2026-03-06.csv"),
            "--output",
            folder)
        .succeeded();

    Results scores = new Results(folder);
    String pooled = "SELECT sum(trips * %s) / sum(trips) FROM scores WHERE method = '%s'";
    assertThat(scores.number(pooled.formatted("link_rmse", "default")))
        .isLessThan(0.96 * scores.number(pooled.formatted("link_rmse", "own_trip")));
    // 540 trips of one day give a coverage to about 2 points.
    assertThat(scores.number(pooled.formatted("coverage_90", "default"))).isBetween(0.85, 0.96);
  }

  @Test
  void slowBusesOfAnyRouteDelayATripButOnlyThoseBeforeItsLastStop() throws IOException {
    String third = "SELECT link_mean FROM forecasts WHERE trip_id = 't' AND link = 4";
    forecast(TRIP);
    double alone = out().number(third);

    forecast(TRIP + slow("unknown", "11:45"));
    assertThat(out().number(third)).isGreaterThan(alone + 2);

    String before = slow("2", "11:50") + "3,0,c,1002,@11:59:00,\n3,0,c,1003,@12:04:00,\n";
    forecast(TRIP + before);
    List<String> known = out().rows(ALL);
    assertThat(out().number(third)).isGreaterThan(alone + 2);

    forecast(
        TRIP + before + "3,0,c,1004,@12:04:01,\n3,0,c,elsewhere,@12:09:00,\n" + slow("1", "12:01"));
    assertThat(out().rows(ALL)).isEqualTo(known);
  }

  @Test
  void aLongDwellOnTheWayIsPartOfTheLinkAsItIsInTraining() throws IOException {
    String ahead = "2,0,b,1001,@11:50:00,\n2,0,b,1002,@11:52:00,%s\n2,0,b,1003,@11:57:00,\n";
    forecast(TRIP + ahead.formatted(""));
    List<String> byArrivals = out().rows(ALL);

    forecast(TRIP + ahead.formatted("@11:56:00"));

    assertThat(out().rows(ALL)).isEqualTo(byArrivals);
  }

  @Test
  void aReplayGivesWhatTheRowsKnownByThenGive() throws IOException {
    Path day = logs.resolve("2026-03-06.csv");
    Result replay = forecast(day, "--at", "08:15").succeeded();
    List<String> fromWholeDay = out().rows("SELECT * FROM forecasts ORDER BY ALL");
    List<String> lines = Files.readAllLines(day);
    Path soFar =
        Files.write(
            folder.resolve("so-far.csv"),
            lines.stream()
                .filter(
                    line ->
                        line.equals(lines.get(0))
                            || line.substring(line.length() - 9).compareTo("08:15:01") < 0)
                .toList());

    forecast(soFar, "--at", "2026-03-06T08:15:00").succeeded();

    assertThat(replay.out()).contains("under way at 2026-03-06T08:15", "not_yet_known");
    assertThat(out().rows("SELECT * FROM forecasts ORDER BY ALL"))
        .hasSizeGreaterThan(10)
        .isEqualTo(fromWholeDay);
    assertThat(
            out()
                .number(
                    "SELECT min(epoch(last_seen_time - TIMESTAMP '2026-03-06 08:15') +"
                        + " remaining_p05) FROM forecasts"))
        .isNotNegative();
  }

  @Test
  void anOverdueBusIsLateAndOneThatIsSilentOrWaitingIsCounted() throws IOException {
    Result result =
        forecast(
            TRIP
                + "1,0,t,1003,@12:12:00,\n"
                + "1,0,gone,1001,@11:00:00,\n"
                + "1,0,waiting,1000,@12:05:00,@12:11:00\n",
            "--at",
            "2026-03-09 12:10");

    assertThat(result.out()).contains("Forecast 1 trip", "overdue", "silent_trip", "not_started");
    assertThat(out().number("SELECT remaining_p05 FROM forecasts WHERE link = 3"))
        .isBetween(360.0, 400.0);
  }

  @Test
  void aMomentMustBeClear() {
    assertThat(forecast(logs, "--at", "8 o'clock").refusal()).contains("--at takes a local time");
    assertThat(forecast(logs, "--at", "08:15").refusal()).contains("needs a date");
  }
}
