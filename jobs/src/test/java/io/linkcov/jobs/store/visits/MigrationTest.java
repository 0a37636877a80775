package io.linkcov.jobs.store.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.release.Fixtures;
import io.linkcov.jobs.store.FaultyFileSystem;
import io.linkcov.jobs.store.StoreWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The catalog of format 1 that commit 12b9d78 wrote, with 714 stop visits and 996 positions. */
class MigrationTest {
  private static final Terminal QUIET =
      new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));

  @TempDir Path folder;

  private static List<Source> open(String store) {
    Cluster cluster = Commands.cluster();
    try (StoreWriter writer = StoreWriter.open(cluster.storage(), store, Duration.ofMinutes(1))) {
      VisitStore visits = VisitStore.open(writer, cluster::session, QUIET);
      return visits.catalog().segments().stream()
          .flatMap(segment -> visits.segments().sources(segment).stream())
          .toList();
    }
  }

  @Test
  void aKillAtAnyStepLeavesAStoreThatOpensWholeAndThatNoOldReleaseMisreads() throws IOException {
    boolean killed = true;
    int step = 0;
    for (; killed; step++) {
      Path store = Fixtures.unpack("store-format-1-positions.zip", folder.resolve("store" + step));
      Path catalog = store.resolve("visits/_catalog.json");
      String before = Files.readString(catalog);
      FaultyFileSystem.dieAfter(step);
      Throwable failure = catchThrowable(() -> open("faulty://" + store));
      killed = FaultyFileSystem.revive();
      assertThat(failure != null).as("failed at step %d", step).isEqualTo(killed);
      if (Files.exists(store.resolve("format"))
          && Files.readString(store.resolve("format")).equals("1\n")) {
        assertThat(catalog).hasContent(before);
      }

      assertThat(open("faulty://" + store)).extracting(Source::rows).containsExactly(996L, 714L);
      assertThat(store.resolve("format")).hasContent("3");
      assertThat(store.resolve("visits/_catalog").toFile().list()).hasSize(2);
    }
    assertThat(step).isGreaterThan(10);
  }

  @Test
  void positionsWhoseMarkTheFirstReleaseDroppedAreCountedAgain() throws IOException {
    Path store = Fixtures.unpack("store-format-1-positions.zip", folder.resolve("store"));
    ObjectMapper json = new ObjectMapper();
    JsonNode catalog = json.readTree(store.resolve("visits/_catalog.json").toFile());
    catalog.get("sources").forEach(source -> ((ObjectNode) source).remove("positions"));
    json.writeValue(store.resolve("visits/_catalog.json").toFile(), catalog);

    assertThat(open(store.toString())).extracting(Source::positions).containsExactly(996L, 0L);
  }
}
