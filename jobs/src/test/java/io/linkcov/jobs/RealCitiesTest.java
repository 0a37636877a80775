package io.linkcov.jobs;

import static io.linkcov.jobs.Commands.linkcov;
import static io.linkcov.jobs.Commands.shared;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real logs, where they lie beside the checkout. All but Geneva get short chains. */
@Tag(Commands.REAL_CITIES)
class RealCitiesTest {
  private static final String THREE_ROUTES = "--set=logs.keep.route_id=19,2,6";

  @TempDir Path folder;

  private Results run(Object... flags) throws IOException {
    linkcov("run", "--store", folder.resolve("store"), List.of(flags)).succeeded();
    Results results = Results.latest(folder.resolve("store")).reconciled();
    assertThat(results.rows("SELECT route_id, reason FROM fits WHERE status = 'failed'")).isEmpty();
    return results;
  }

  @Test
  void genevaConvergesAndItsForecastsBeatTheAverage() throws IOException {
    Results geneva =
        run(
            "--input",
            shared("geneva").resolve("2012-10-0[123].csv.gz"),
            THREE_ROUTES,
            "--to",
            "2012-10-03");
    assertThat(
            geneva.rows(
                "SELECT DISTINCT links, borrowed_trips > 0 FROM fits WHERE route_id = '19' AND"
                    + " direction = '0' AND pattern = 1"))
        .containsExactly("30|true");
    assertThat(
            geneva.rows(
                "SELECT DISTINCT source_route_id FROM observations WHERE route_id = '19' AND"
                    + " direction = '0'"))
        .contains("2", "6");
    assertThat(
            geneva.number(
                "SELECT avg((status = 'converged')::INT) FROM fits WHERE status <>"
                    + " 'too_few_trips'"))
        .isGreaterThanOrEqualTo(0.95);

    Path later = shared("geneva").resolve("2012-10-0[45].csv.gz");
    linkcov(
            "evaluate",
            "--store",
            folder.resolve("store"),
            "--input",
            later,
            "--output",
            folder.resolve("out"),
            "--complete",
            "--min-trips",
            20)
        .succeeded();
    String ratio =
        "SELECT exp(avg(ln(a.remaining_rmse / b.remaining_rmse))) FROM scores a JOIN scores b USING"
            + " (route_id, direction, pattern, day_type, period) WHERE b.method ="
            + " 'historical_average' AND a.method = ";
    assertThat(new Results(folder.resolve("out")).number(ratio + "'default'")).isLessThan(0.90);

    linkcov(
            "prepare",
            "--input",
            later,
            "--store",
            folder.resolve("store"),
            THREE_ROUTES,
            "--from",
            "2012-10-04",
            "--to",
            "2012-10-05")
        .succeeded();
    assertThat(
            geneva.number(
                errorOverZero("correlation_shrunk", Results.newest(folder.resolve("store")))))
        .isLessThan(0.89);
  }

  /**
   * The squared error of a column as a forecast of the later days' plain correlations, over that of
   * zero.
   */
  static String errorOverZero(String column, Results later) {
    return """
    WITH times AS (
      SELECT route_id, direction, pattern, period, service_date, trip_id, span.first_link AS link, span.seconds
      FROM (SELECT *, unnest(spans) AS span FROM read_parquet('%s/observations/**/*.parquet') WHERE NOT borrowed)
      WHERE span.first_link = span.last_link AND pattern = 1),
    later AS (
      SELECT route_id, direction, pattern, period, a.link AS link_a, b.link AS link_b, corr(a.seconds, b.seconds) AS r
      FROM times a JOIN times b USING (route_id, direction, pattern, period, service_date, trip_id)
      WHERE a.link < b.link GROUP BY ALL HAVING count(*) >= 15)
    SELECT sum((r - %s) ^ 2) / sum(r ^ 2)
    FROM later JOIN correlations USING (route_id, direction, pattern, period, link_a, link_b) WHERE isfinite(r)
    """
        .formatted(later.folder(), column);
  }

  @Test
  void taipei() throws IOException {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    try (var tar =
        new TarArchiveInputStream(
            new XZCompressorInputStream(
                Files.newInputStream(shared("taipei").resolve("snapshots.tar.xz"))))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (!entry.isDirectory()) {
          Files.copy(tar, logs.resolve(Path.of(entry.getName()).getFileName()));
        }
      }
    }
    Results taipei = run("--input", logs, Commands.SHORT);
    assertThat(taipei.count("trips")).isBetween(690L, 770L);
    assertThat(
            taipei.rows(
                "SELECT count(*) + 1 FROM links GROUP BY route_id, direction, pattern ORDER BY"
                    + " ALL"))
        .containsExactly("61", "62", "65", "66");
    assertThat(
            taipei.rows(
                "SELECT DISTINCT direction = source_direction FROM observations WHERE borrowed"))
        .containsExactly("true");
    assertThat(taipei.notices()).contains("matched_by_name|1");
  }

  @Test
  void boston() throws IOException {
    assertThat(run("--input", shared("boston"), Commands.SHORT).count("trips"))
        .isBetween(2150L, 2250L);
  }

  @Test
  void newYork() throws IOException {
    assertThat(
            linkcov("run", "--input", shared("new-york"), "--store", folder.resolve("store"))
                .refusal())
        .contains("--gtfs");
    assertThat(
            linkcov("inspect", "--input", shared("new-york"), "--gtfs", shared("new-york/gtfs"))
                .succeeded()
                .out())
        .contains("2,000 of those have a trip id of the GTFS feed");
    Results city =
        run("--input", shared("new-york"), "--gtfs", shared("new-york/gtfs"), Commands.SHORT);
    // It has 681 trip ids by date, of which some have two vehicles or two runs.
    assertThat(city.count("trips")).isBetween(670L, 720L);
    assertThat(city.rows("SELECT DISTINCT route_id FROM links"))
        .containsExactlyInAnyOrder("B42", "QM1", "S78");
  }
}
