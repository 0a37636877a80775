package io.linkcov.jobs.release;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Results;
import io.linkcov.jobs.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A store written by a release opens whole, wherever it has been moved. The fixture is format 1, as
 * commit da8c68a wrote it for two simulated days. {@link Fixtures} has the commands.
 */
class ReleasedStoreTest {
  private static final List<String> CITY = List.of("--routes=2", "--links=4", "--trips=36");

  @TempDir Path folder;
  private Path store;
  private Results released;

  @BeforeEach
  void unpack() throws IOException {
    store = Fixtures.unpack("store-format-1.zip", folder.resolve("moved here"));
    released = Results.latest(store);
  }

  private Path thirdDay() {
    linkcov("simulate", "--output", folder.resolve("city"), CITY, "--from=2026-03-04", "--days=1")
        .succeeded();
    return folder.resolve("city/logs/2026-03-04.csv");
  }

  private List<String> sql(Object... words) {
    return linkcov("sql", "--store", store, "--format=csv", List.of(words))
        .succeeded()
        .out()
        .lines()
        .skip(1)
        .toList();
  }

  /** A table that came later is there too, without rows. */
  @Test
  void sqlReadsEveryTable() {
    for (Table table : Table.ofRun()) {
      String count = "SELECT count(*) FROM " + table.id();
      assertThat(sql("SELECT count(*) FROM (SELECT DISTINCT * FROM " + table.id() + ")"))
          .as(table.id())
          .isEqualTo(
              Files.exists(released.folder().resolve(table.id()))
                  ? released.rows(count)
                  : List.of("0"));
    }
    String total = "SELECT round(sum(correlation), 6) FROM correlations";
    assertThat(Double.parseDouble(sql(total).get(0)))
        .isEqualTo(released.number(total))
        .isPositive();
  }

  @Test
  void reportIsWrittenFromItsTables() throws IOException {
    linkcov("report", "--store", store).succeeded();

    assertThat(released.folder().resolve("report/index.html")).isNotEmptyFile();
    try (Stream<Path> files = Files.walk(released.folder().resolve("report/data"))) {
      assertThat(files.filter(Files::isRegularFile)).hasSizeGreaterThan(4);
    }
  }

  @Test
  void forecastGivesWhatTheReleaseGave() throws IOException {
    Path live =
        Files.writeString(
            folder.resolve("live.csv"),
            """
            route_id,direction,trip_id,stop_id,arrival_time
            1,0,t,1000,2026-03-04 12:00:00
            1,0,t,1001,2026-03-04 12:02:30
            """);

    linkcov("forecast", "--store", store, "--input", live, "--output", folder.resolve("ahead"))
        .succeeded();

    assertThat(
            new Results(folder.resolve("ahead"))
                .rows(
                    "SELECT link, round(remaining_mean, 4), round(remaining_p95, 4) FROM forecasts"
                        + " ORDER BY link"))
        .containsExactly("2|140.432|162.9507", "3|308.1606|356.5349", "4|400.4985|461.098");
  }

  @Test
  void runAddsADayAndLeavesTheOldRunAsItWas() throws IOException {
    List<String> before = released.numbers();

    linkcov("run", "--input", thirdDay(), "--store", store, SHORT).succeeded();

    assertThat(
            sql(
                "SELECT service_date, count(*) FROM observations WHERE NOT borrowed GROUP BY 1"
                    + " ORDER BY 1"))
        .containsExactly("2026-03-02,144", "2026-03-03,144", "2026-03-04,144");
    assertThat(
            sql(
                "--run",
                released.folder().getFileName(),
                "SELECT count(*) FROM observations WHERE NOT borrowed"))
        .containsExactly("288");
    assertThat(released.numbers()).isEqualTo(before);
    assertThat(Files.readString(store.resolve("views.sql")))
        .contains("moved here")
        .doesNotContain("/srv/");
  }

  @Test
  void estimateFitsItsObservationsAgain() throws IOException {
    linkcov("estimate", "--store", store, SHORT).succeeded();

    Results again = Results.latest(store);
    assertThat(again).isNotEqualTo(released);
    assertThat(again.number("SELECT min(prior_trips) FROM fits")).isPositive();
    assertThat(again.manifest().at("/settings/prior/mean-weight").asInt(-1)).isZero();
    assertThat(again.observations()).isEqualTo(released.observations());
    assertThat(again.number("SELECT count(*) FROM correlations"))
        .isGreaterThanOrEqualTo(released.number("SELECT count(*) FROM correlations"));
  }

  @Test
  void compareReadsItsVisitsAndMigratesNothing() throws IOException {
    String catalog = Files.readString(store.resolve("visits/_catalog.json"));
    linkcov(
            "compare",
            "--store",
            store,
            "--before=2026-03-02",
            "--after=2026-03-03",
            "--output",
            folder.resolve("changes"))
        .succeeded();
    assertThat(
            new Results(folder.resolve("changes"))
                .number("SELECT count(change) FROM journey_changes WHERE period = 'all_day'"))
        .isEqualTo(4);
    assertThat(store.resolve("visits/_catalog.json")).hasContent(catalog);
    assertThat(store.resolve("visits/_catalog")).doesNotExist();
  }
}
