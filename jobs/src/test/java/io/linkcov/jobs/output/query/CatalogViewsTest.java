package io.linkcov.jobs.output.query;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The views in Spark's own catalog, which the sessions of one JVM share. */
class CatalogViewsTest {
  @TempDir static Path folder;
  private static Path store;

  private final SparkSession dashboard = Commands.cluster().session().newSession();

  @BeforeAll
  static void publish() {
    linkcov("simulate", "--output", folder, "--routes", 1, "--links", 4, "--days", 1, "--trips", 40)
        .succeeded();
    store = folder.resolve("it's a [store]; ${x}");
    linkcov("run", "--input", folder.resolve("logs"), "--store", store, Commands.SHORT).succeeded();
  }

  @AfterEach
  void dropTheDatabase() {
    dashboard.sql("DROP DATABASE IF EXISTS transit CASCADE");
  }

  private CatalogViews views(Path root) {
    dashboard.sql("CREATE DATABASE IF NOT EXISTS transit LOCATION '" + folder + "/warehouse'");
    return new CatalogViews(
        Commands.cluster().session(),
        "Transit",
        Store.open(Commands.cluster().storage(), root.toString()));
  }

  private double shownCorrelation() {
    return dashboard.sql("SELECT max(correlation) FROM transit.correlations").first().getDouble(0);
  }

  @Test
  void anOpenSessionSeesEachNewRunWithoutARefresh() throws IOException {
    views(store).showLatest();
    Results first = Results.latest(store);
    for (Table table : Table.ofRun()) {
      assertThat(dashboard.table("transit." + table.id()).columns())
          .isEqualTo(table.schema().fieldNames());
    }
    assertThat(dashboard.sql("SELECT * FROM transit.observations WHERE period = 'midday'").count())
        .isPositive()
        .isEqualTo(
            (long) first.number("SELECT count(*) FROM observations WHERE period = 'midday'"));
    double before = shownCorrelation();

    linkcov("estimate", "--store", store, "--seed", 2).succeeded();
    views(store).showLatest();
    assertThat(shownCorrelation())
        .isNotEqualTo(before)
        .isEqualTo(Results.latest(store).number("SELECT max(correlation) FROM correlations"));

    // A third run, which need not differ.
    FileUtils.copyDirectory(
        first.folder().toFile(), store.resolve("runs/29990101T000000Z").toFile());
    Files.writeString(store.resolve("LATEST"), "29990101T000000Z");
    views(store).showLatest();
    assertThat(shownCorrelation()).isEqualTo(before);
    assertThat(dashboard.sql("SHOW TABLES IN transit LIKE 'linkcov_2*'").count())
        .isEqualTo(2L * Table.ofRun().size());
    assertThat(first.rows("FROM correlations")).as("the files of a dropped table").isNotEmpty();
  }

  @Test
  void aUsersOwnViewOrAnotherStoresIsNeverReplaced(@TempDir Path other) throws IOException {
    CatalogViews views = views(store);
    dashboard.sql("CREATE VIEW transit.fits AS SELECT 7");
    assertThatThrownBy(views::showLatest)
        .hasMessageContaining("has fits, which linkcov did not make");
    assertThat(dashboard.table("transit.fits").first().getInt(0)).isEqualTo(7);

    dashboard.sql("DROP VIEW transit.fits");
    views.showLatest();
    FileUtils.copyDirectory(store.toFile(), other.toFile());
    assertThatThrownBy(views(other)::showLatest).hasMessageContaining("shows the store " + store);
  }

  @Test
  void aBadNameOrASparkWithoutHiveIsRefusedBeforeAnythingIsMade() {
    List<Object> run =
        List.of("run", "--input", folder.resolve("logs"), "--store", folder.resolve("new"));
    assertThat(linkcov(run, "--database", "a; DROP").refusal()).contains("only letters");
    assertThat(linkcov(run, "--database", "transit").refusal()).contains("Hive support");
    assertThat(folder.resolve("new")).doesNotExist();
  }
}
