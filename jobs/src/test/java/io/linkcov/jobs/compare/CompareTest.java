package io.linkcov.jobs.compare;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import io.linkcov.jobs.cli.Main;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.store.StoreWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, on a store that is only prepared. */
class CompareTest {
  private static final List<String> SIDES =
      List.of("--before=2026-03-09..2026-03-13", "--after=2026-03-16..2026-03-20");

  @TempDir static Path folder;
  private static Path store;

  @BeforeAll
  static void prepare() {
    store = folder.resolve("store");
    linkcov(
            "simulate",
            "--output",
            folder.resolve("city"),
            "--links=8",
            "--days=19",
            "--trips=30",
            "--rush=1.5",
            "--traffic=0.4",
            "--timetable",
            "--change=1003..1005",
            "--change-by=-30",
            "--change-from=2026-03-16")
        .succeeded();
    linkcov("prepare", "--input", folder.resolve("city/logs"), "--store", store).succeeded();
  }

  private static Result compare(String output, Object... flags) {
    return linkcov("compare", "--store", store, "--output", folder.resolve(output), List.of(flags));
  }

  private static List<String> files(Path under) throws IOException {
    try (Stream<Path> files = Files.walk(under)) {
      return files.map(file -> file + " " + file.toFile().lastModified()).sorted().toList();
    }
  }

  @Test
  void aPlantedChangeIsFoundWhileTheStoreIsLockedAndTheStoreStaysAsItIs() throws IOException {
    List<String> untouched = files(store.resolve("visits"));
    Result result;
    Context context = new Context(Terminal.silent());
    try (StoreWriter night = context.lock(store.toString(), Duration.ofMinutes(5))) {
      result =
          compare("planted", SIDES, "--corridor=1003..1005", "--gtfs", folder.resolve("city/gtfs"))
              .succeeded();
      night.verify();
    } finally {
      context.commandEnded();
    }
    assertThat(files(store.resolve("visits"))).isEqualTo(untouched);
    assertThat(result.out())
        .containsPattern(
            "Cross 4 to .*Cross 6: \\d+ s quicker in the .* \\(between \\d+ and \\d+\\)");
    assertThat(result.err()).doesNotContain("Warning");
    Results found = new Results(folder.resolve("planted"));
    String day = " WHERE period = 'all_day' AND day_type = 'weekday'";
    assertThat(found.number("SELECT net_change / before FROM corridor_changes" + day))
        .isCloseTo(-0.3, within(0.03));
    assertThat(
            found.rows(
                "SELECT from_stop FROM link_changes" + day + " AND chance_real > 0.95 ORDER BY 1"))
        .containsExactly("1003", "1004");
    assertThat(
            found.rows(
                "SELECT before_from, after_from, abs(change) < 15 FROM earlier_changes" + day))
        .containsExactly("2026-03-02|2026-03-09|true");
    assertThat(found.number("SELECT count(on_time_change_lo) FROM journey_changes" + day))
        .isEqualTo(6);

    compare("named", SIDES, "--corridor=street 1 / cross 4..Street 1 / Cross 6", "--routes=2")
        .succeeded();
    assertThat(
            new Results(folder.resolve("named"))
                .rows("SELECT DISTINCT route_id FROM journey_changes"))
        .containsExactly("2");
  }

  @Test
  @Tag(Commands.SLOW)
  void visitsThatANightMovesMeanwhileAreReadAgain(@TempDir Path own) throws IOException {
    Path logs = Commands.simulate(own.resolve("city"), 4, 10);
    List<Object> night = List.of("prepare", "--input", logs, "--store", own.resolve("store"));
    linkcov(night).succeeded();
    try (Stream<Path> days = Files.list(logs)) {
      Path newest = days.max(Path::compareTo).orElseThrow();
      Files.write(
          newest,
          Files.readAllLines(newest).stream()
              .filter(row -> !row.matches(".*-20260305-[1-4],.*"))
              .toList());
    }
    StringWriter progress =
        new StringWriter() {
          private boolean ran;

          @Override
          public void flush() {
            if (!ran && toString().contains("Tracing")) {
              ran = true;
              linkcov(night).succeeded();
            }
          }
        };
    PrintWriter terminal = new PrintWriter(progress, true);
    assertThat(
            Main.execute(
                new Terminal(terminal, terminal),
                "compare",
                "--store=" + own.resolve("store"),
                "--before=2026-03-02..2026-03-04",
                "--after=2026-03-05",
                "--output=" + own.resolve("out")))
        .as("%s", progress)
        .isZero();
    assertThat(progress.toString()).contains("so they are read again");
    assertThat(
            new Results(own.resolve("out"))
                .rows("SELECT max(trips_after) FROM journey_changes WHERE period = 'all_day'"))
        .containsExactly("6");
  }

  @Test
  void twoDatesGiveTheDifferenceAndTheReason() {
    assertThat(
            compare(
                    "short",
                    "--before=2026-03-12",
                    "--before=2026-03-13",
                    "--after=2026-03-19..2026-03-23",
                    "--corridor=1003..1005")
                .succeeded())
        .satisfies(
            result ->
                assertThat(result.out())
                    .contains(
                        "quicker",
                        "an interval needs 3 dates on each side, and there are 2 before and 2"
                            + " after"),
            result ->
                assertThat(result.err())
                    .contains("--after has no visits on 2026-03-21..2026-03-23"));
    assertThat(
            new Results(folder.resolve("short"))
                .rows(
                    "SELECT count(change) = count(*), count(change_lo), count(chance_real) FROM"
                        + " link_changes"))
        .containsExactly("true|0|0");
  }

  @Test
  void aMistakeIsToldWithWhatIsThere() {
    assertThat(compare("no", "--before=March", SIDES.get(1)).refusal())
        .contains("--before \"March\" is not a date");
    assertThat(compare("no", "--before=2026-03-09..2026-03-02", SIDES.get(1)).refusal())
        .contains("ends before it starts");
    assertThat(compare("no", "--before=2026-03-09..2026-03-16", SIDES.get(1)).refusal())
        .contains("both have 2026-03-16");
    assertThat(compare("no", "--before=2025-03-09", SIDES.get(1)).refusal())
        .contains("The store has 2026-03-02..2026-03-20");
    assertThat(compare("no", SIDES, "--corridor=1003").refusal()).contains("must be two stops");
    assertThat(compare("no", SIDES, "--corridor=1003..105").refusal())
        .contains("Did you mean \"1005\"", "1000 (Street 1 / Cross 1)");
    assertThat(compare("no", SIDES, "--corridor=1005..1003").refusal())
        .contains("After the first come 1006");
    assertThat(compare("no", "--before=2026-03-07", "--after=2026-03-16").refusal())
        .contains("saturday before, and weekday after");
  }

  @Test
  void aChangedTimetableIsNamed(@TempDir Path own) throws IOException {
    ScheduledCity city = new ScheduledCity(12);
    city.service("old", "1111100", "2026-03-02", "2026-03-08");
    city.service("new", "1111100", "2026-03-09", "2026-03-15");
    city.trips("X", "old", trips -> trips.allowed = 50);
    city.trips("X", "new", trips -> trips.allowed = 130);
    linkcov("prepare", "--input", city.log(own.resolve("log.csv")), "--store", own.resolve("store"))
        .succeeded();
    assertThat(
            linkcov(
                    "compare",
                    "--store",
                    own.resolve("store"),
                    "--gtfs",
                    city.feed(own),
                    "--before=2026-03-02..2026-03-06",
                    "--after=2026-03-09..2026-03-13",
                    "--output",
                    own.resolve("out"))
                .succeeded()
                .err())
        .contains("The timetable changed too", "route X (weekday)");
    // Three of five timing points were over five minutes late.
    assertThat(
            new Results(own.resolve("out"))
                .number("SELECT on_time_change FROM journey_changes WHERE period = 'all_day'"))
        .isCloseTo(0.55, within(0.1));
  }
}
