package io.linkcov.jobs.store;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A night on which one write after another fails, on a file system that is not local to linkcov.
 */
class FailedWriteTest {
  @AfterEach
  void mend() {
    System.clearProperty("faulty.fail");
  }

  @Test
  void thePublishedRunStaysWholeAndTheRetryGivesTheUndisturbedNumbers(@TempDir Path folder)
      throws IOException {
    Path logs = Commands.simulate(folder.resolve("city"), 2, 30);
    Path store = folder.resolve("store");
    linkcov("run", "--input", logs.resolve("2026-03-02.csv"), "--store", "faulty://" + store, SHORT)
        .succeeded();
    Results before = Results.latest(store);
    List<String> numbers = before.numbers();

    List<Object> tonight = List.of("run", "--input", logs, "--store", "faulty://" + store, SHORT);
    for (String file :
        List.of(
            ".*/visits/.*parquet",
            ".*_catalog.json.*",
            ".*/observations/.*",
            ".*/_fits/.*/[.]20[.].*",
            ".*/correlations/.*",
            ".*/[.]views.sql.*")) {
      System.setProperty("faulty.fail", file);
      Result failed = linkcov(tonight);
      assertThat(failed.status()).as(file).isEqualTo(1);
      assertThat(failed.err()).contains("No space left on device");
      assertThat(Results.latest(store)).isEqualTo(before);
      assertThat(before.numbers()).isEqualTo(numbers);
    }
    mend();
    linkcov("estimate", "--store", "faulty://" + store).succeeded();

    Results after = Results.latest(store).reconciled();
    assertThat(after.count("fits_resumed")).isEqualTo(after.count("fits"));
    assertThat(after.alarms()).doesNotContain("no_new_logs");
    assertThat(after.folder().resolve("_fits")).doesNotExist();
    linkcov("run", "--input", logs, "--store", folder.resolve("calm"), SHORT).succeeded();
    assertThat(after.numbers()).isEqualTo(Results.latest(folder.resolve("calm")).numbers());
  }
}
