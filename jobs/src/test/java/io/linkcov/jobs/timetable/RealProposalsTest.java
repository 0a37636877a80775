package io.linkcov.jobs.timetable;

import static io.linkcov.jobs.Commands.linkcov;
import static io.linkcov.jobs.Commands.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Proposals from real logs, judged by their later days as {@code replay.sql} does it. */
@Tag(Commands.REAL_CITIES)
class RealProposalsTest {
  @TempDir Path folder;

  private Result propose(List<Object> runFlags, Object... flags) {
    linkcov("run", "--store", folder.resolve("store"), runFlags, Commands.SHORT).succeeded();
    return linkcov(
            "timetable",
            "--store",
            folder.resolve("store"),
            "--output",
            folder.resolve("out"),
            List.of(flags))
        .succeeded();
  }

  /** Each figure of the current timetable, and of the proposed one. */
  private ToDoubleBiFunction<String, String> replay(
      String city, String from, String to, String laterFrom, String laterTo, int late)
      throws IOException {
    propose(List.of("--input", shared(city), "--from", from, "--to", to));
    List<String> cells =
        new Results(folder.resolve("out"))
            .rows(
                """
                CREATE VIEW log AS FROM read_csv('%s/*.csv.gz', all_varchar = true);
                CREATE VIEW split AS SELECT DATE '%s' first_date, DATE '%s' last_date, DATE '%s' later_first, DATE '%s' later_last, %d late;
                %s
                UNPIVOT figures ON COLUMNS(* EXCLUDE timetable)::DOUBLE
                """
                    .formatted(
                        shared(city),
                        from,
                        to,
                        laterFrom,
                        laterTo,
                        late,
                        Files.readString(Path.of("../benchmarks/src/main/resources/replay.sql"))));
    return (timetable, figure) ->
        cells.stream()
            .filter(cell -> cell.startsWith(timetable + "|" + figure + "|"))
            .mapToDouble(cell -> Double.parseDouble(cell.substring(cell.lastIndexOf('|') + 1)))
            .findFirst()
            .orElseThrow();
  }

  @Test
  void bostonGainsWithTimesThatBusesCanKeep() throws IOException {
    ToDoubleBiFunction<String, String> figures =
        replay("boston-weekends", "2022-01-02", "2022-01-16", "2022-01-22", "2022-01-23", 300);
    ToDoubleFunction<String> proposed = figure -> figures.applyAsDouble("proposed", figure);
    ToDoubleFunction<String> change =
        figure -> proposed.applyAsDouble(figure) - figures.applyAsDouble("current", figure);

    assertThat(proposed.applyAsDouble("on_time")).isGreaterThanOrEqualTo(76);
    assertThat(proposed.applyAsDouble("early")).isLessThanOrEqualTo(8);
    assertThat(proposed.applyAsDouble("late_at_end")).isLessThanOrEqualTo(13);
    assertThat(proposed.applyAsDouble("delay_at_end")).isBetween(-60.0, 60.0);
    assertThat(proposed.applyAsDouble("impossible")).isLessThanOrEqualTo(0.5);
    assertThat(proposed.applyAsDouble("impossible_changed")).isZero();
    assertThat(change.applyAsDouble("jumps")).isNotPositive();
    assertThat(change.applyAsDouble("zigzags")).isNotPositive();
    assertThat(change.applyAsDouble("predicted"))
        .isCloseTo(change.applyAsDouble("on_time"), within(2.5));
  }

  @Test
  void zurichLosesNothingAndFewerTripsEndLate() throws IOException {
    ToDoubleBiFunction<String, String> figures =
        replay("zurich-33", "2001-01-01", "2001-01-07", "2001-01-08", "2001-01-14", 180);
    Results out = new Results(folder.resolve("out"));

    assertThat(figures.applyAsDouble("proposed", "on_time"))
        .isGreaterThanOrEqualTo(figures.applyAsDouble("current", "on_time"));
    assertThat(figures.applyAsDouble("proposed", "late_at_end"))
        .isLessThan(figures.applyAsDouble("current", "late_at_end"));
    assertThat(out.number("SELECT min(proposed) FROM time_bands")).isPositive();
    assertThat(
            out.number(
                "SELECT count(DISTINCT (direction, start, trip_id)) FROM trip_times WHERE day_type"
                    + " = 'weekday'"))
        .isBetween(290.0, 302.0);
    assertThat(out.number("SELECT count(*) FROM short_layovers"))
        .as("from the log's blocks")
        .isPositive();
  }

  /**
   * Its own positions cover five hours, so these are made buses that need 8% more than they have.
   */
  @Test
  void washingtonsFeedGetsNoNewError() throws Exception {
    Path feed = shared("washington/gtfs.zip");
    try (ZipFile zip = new ZipFile(feed.toFile())) {
      for (String name : List.of("trips.txt", "stop_times.txt")) {
        Files.copy(zip.getInputStream(zip.getEntry(name)), folder.resolve(name));
      }
    }
    new Results(folder)
        .rows(
            """
            COPY (
              SELECT date AS service_date, route_id, direction_id, trip_id, stop_id, stop_sequence,
                     date + to_seconds(round(first + 1.08 * (due - first) + hash(trip_id, date) %% 90)) AS arrival_time
              FROM (SELECT *, epoch(departure_time::INTERVAL) AS due, min(due) OVER (PARTITION BY trip_id) AS first
                    FROM read_csv('%s/stop_times.txt', all_varchar = true))
              JOIN read_csv('%1$s/trips.txt', all_varchar = true) USING (trip_id), (VALUES (DATE '2026-02-23'), (DATE '2026-02-24')) days(date)
              WHERE service_id = '9') TO '%1$s/log.csv';
            SELECT 1
            """
                .formatted(folder));
    Result printed =
        propose(List.of("--input", folder.resolve("log.csv"), "--gtfs", feed), "--gtfs", feed);

    assertThat(
            new Results(folder.resolve("out"))
                .number("SELECT count(*) FROM time_bands WHERE proposed <> current"))
        .isPositive();
    assertThat(Validator.newErrors(feed, folder.resolve("out/gtfs.zip"), printed.err())).isEmpty();
  }
}
