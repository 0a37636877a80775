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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The store of format 2 that commit 3526d3b wrote. Of its three days, the second's file was cut
 * short and the third's withdrawn.
 */
class ReleasedEarlierVisitsTest {
  private static final String TRIPS =
      "SELECT service_date, count(*) FROM observations WHERE NOT borrowed GROUP BY 1 ORDER BY 1";

  @TempDir Path folder;
  private Path store;
  private Path nothing;

  @BeforeEach
  void unpack() throws IOException {
    store = Fixtures.unpack("store-format-2.zip", folder.resolve("store"));
    nothing = Files.createDirectory(folder.resolve("nothing"));
  }

  private List<String> tripsAfter(Object... flags) throws IOException {
    linkcov("run", "--input", nothing, "--store", store, SHORT, List.of(flags)).succeeded();
    return Results.latest(store).reconciled().rows(TRIPS);
  }

  @Test
  void itsRunIsQueriedReportedAndRetimedAsItIs() throws IOException {
    for (Table table : List.of(Table.OBSERVATIONS, Table.SCHEDULED_TRIPS, Table.CORRELATIONS)) {
      String count = "SELECT count(*) FROM " + table.id();
      assertThat(linkcov("sql", "--store", store, "--format=csv", count).out().lines().skip(1))
          .isEqualTo(Results.latest(store).rows(count));
    }
    linkcov("report", "--store", store).succeeded();
    linkcov("timetable", "--store", store, "--output", folder.resolve("proposal")).succeeded();

    assertThat(
            new Results(folder.resolve("proposal"))
                .rows("SELECT count(DISTINCT trip_id) FROM trip_times WHERE timetable = 'current'"))
        .isEqualTo(Results.latest(store).rows("SELECT count(*) FROM scheduled_trips"));
    assertThat(store.resolve("format")).hasContent("2");
  }

  @Test
  void itsEarlierVisitsOutlastTheUpgradeAndComeBackByTheirFiles() throws IOException {
    assertThat(tripsAfter()).containsExactly("2026-03-02|96", "2026-03-03|21");
    assertThat(tripsAfter("--restore-visits", "/srv/transit/in/2026-03-04.csv"))
        .containsExactly("2026-03-02|96", "2026-03-03|21", "2026-03-04|96");
    assertThat(tripsAfter("--restore-visits", "/srv/transit/in"))
        .containsExactly("2026-03-02|96", "2026-03-03|96", "2026-03-04|96");
  }
}
