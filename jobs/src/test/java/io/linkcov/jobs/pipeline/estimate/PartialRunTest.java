package io.linkcov.jobs.pipeline.estimate;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A look at one route does not take the city away. */
class PartialRunTest {
  private static final String DAYS_BY_ROUTE =
      "SELECT route_id, count(DISTINCT service_date) FROM observations GROUP BY ALL ORDER BY ALL";

  @TempDir Path folder;
  private Path logs;
  private Path store;

  @BeforeEach
  void simulate() {
    logs = Commands.simulate(folder.resolve("city"), 2, 36);
    store = folder.resolve("store");
  }

  private Results firstDay() throws IOException {
    linkcov("run", "--input", logs, "--store", store, "--to=2026-03-02", SHORT).succeeded();
    return Results.latest(store);
  }

  /** Returns the latest run. */
  private Results summaryAgreesWithSql(Result result) throws IOException {
    Results run = Results.latest(store);
    assertThat(result.succeeded().out())
        .containsPattern(
            "Found %s trips on %s routes? with %s patterns(?s:.*)Of %s fits"
                .formatted(
                    run.rows("SELECT count(*) FROM observations WHERE NOT borrowed").get(0),
                    run.rows("SELECT count(DISTINCT route_id) FROM fits").get(0),
                    run.rows("SELECT count(DISTINCT (route_id, direction, pattern)) FROM links")
                        .get(0),
                    run.rows("SELECT count(*) FROM fits").get(0)))
        .contains(
            "Read %,d rows"
                .formatted((long) run.number("SELECT count FROM counts WHERE name = 'rows_read'")));
    return run;
  }

  @Test
  void theOtherRoutesKeepTheirResultsAndALaterEstimateFitsThemAll() throws IOException {
    Results city = firstDay();

    Results look =
        summaryAgreesWithSql(linkcov("estimate", "--store", store, "--routes=2", "--seed=5"));

    assertThat(look.numbers("route_id <> '2'")).isEqualTo(city.numbers("route_id <> '2'"));
    assertThat(look.numbers("route_id = '2'")).isNotEqualTo(city.numbers("route_id = '2'"));
    assertThat(look.count("routes_carried")).isEqualTo(2);

    Results again = summaryAgreesWithSql(linkcov("estimate", "--store", store));

    assertThat(again.numbers("route_id = '2'")).isEqualTo(look.numbers("route_id = '2'"));
    assertThat(again.numbers("route_id = '1'")).isNotEqualTo(city.numbers("route_id = '1'"));
  }

  @Test
  void newObservationsOfTheOtherRoutesWaitForTheNextEstimate() throws IOException {
    firstDay();
    linkcov("prepare", "--input", logs, "--store", store, SHORT).succeeded();

    assertThat(
            summaryAgreesWithSql(linkcov("estimate", "--store", store, "--routes=2"))
                .rows(DAYS_BY_ROUTE))
        .containsExactly("1|1", "2|2", "3|1");
    assertThat(summaryAgreesWithSql(linkcov("estimate", "--store", store)).rows(DAYS_BY_ROUTE))
        .containsExactly("1|2", "2|2", "3|2");
  }

  @Test
  void runOfOneRouteCountsWhatItsTablesHoldAndKeepsTheRoutesBefore() throws IOException {
    assertThat(
            summaryAgreesWithSql(
                    linkcov(
                        "run",
                        "--input",
                        logs,
                        "--store",
                        store,
                        "--routes=1",
                        "--to=2026-03-02",
                        SHORT))
                .rows(DAYS_BY_ROUTE))
        .containsExactly("1|1");
    assertThat(
            summaryAgreesWithSql(
                    linkcov("run", "--input", logs, "--store", store, "--routes=3", SHORT))
                .rows(DAYS_BY_ROUTE))
        .containsExactly("1|1", "3|2");
  }

  @Test
  void aLookWithOtherPeriodsIsSetAside() throws IOException {
    Results city = firstDay();

    Result look =
        linkcov(
                "run",
                "--input",
                logs,
                "--store",
                store,
                "--routes=2",
                "--set=periods=day 00:00",
                SHORT)
            .succeeded();

    String id = Results.newest(store).folder().getFileName().toString();
    assertThat(look.err()).contains("--run " + id);
    assertThat(linkcov("estimate", "--store", store).succeeded().out())
        .contains("already published");
    assertThat(Results.latest(store)).isEqualTo(city);
    assertThat(
            linkcov(
                    "sql",
                    "--store",
                    store,
                    "--run",
                    id,
                    "--format=csv",
                    "SELECT DISTINCT route_id, period FROM fits")
                .out())
        .contains("2,day");
  }
}
