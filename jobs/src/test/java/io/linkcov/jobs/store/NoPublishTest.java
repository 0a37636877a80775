package io.linkcov.jobs.store;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.SmallLogs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A look at the past need not replace the latest run. */
class NoPublishTest {
  @TempDir Path folder;

  @Test
  void aLookLeavesTheLatestThePreparedAndTheOlderRunsAsTheyAre() throws IOException {
    Path store = folder.resolve("store");
    Path log =
        SmallLogs.write(
            folder.resolve("log.csv"), SmallLogs.rows(0) + SmallLogs.rows(1) + SmallLogs.rows(2));
    List<Object> flags = List.of("--input", log, "--store", store, SHORT);
    linkcov("run", flags).succeeded();
    assertThat(linkcov("run", flags, "--to=2026-03-03").succeeded().err())
        .contains("now ends on 2026-03-03", "ended on 2026-03-04", "--no-publish");
    Results latest = Results.latest(store);
    assertThat(latest.count("trips")).isEqualTo(24);
    linkcov("prepare", flags).succeeded();

    linkcov("estimate", "--store", store, "--no-publish", "--routes=1").succeeded();
    Result look =
        linkcov(
                "run",
                flags,
                "--to=2026-03-02",
                "--no-publish",
                "--set=retain-runs=1",
                "--set=retain-days=3")
            .succeeded();

    String id = Results.newest(store).folder().getFileName().toString();
    assertThat(look.out()).contains("--run " + id);
    assertThat(look.err()).doesNotContain("No new logs", "now ends on");
    assertThat(
            linkcov(
                    "sql",
                    "--store",
                    store,
                    "--run",
                    id,
                    "--format=csv",
                    "SELECT sum(own_trips) AS trips FROM fits")
                .out()
                .lines())
        .containsExactly("trips", "12");
    assertThat(Results.latest(store)).isEqualTo(latest);
    assertThat(store.resolve("views.sql")).content().contains(latest.folder().toString());
    assertThat(store.resolve("runs").toFile().list()).hasSize(5);

    assertThat(linkcov("estimate", "--store", store).succeeded().err())
        .doesNotContain("now ends on");
    assertThat(Results.latest(store).count("trips")).isEqualTo(36);
  }
}
