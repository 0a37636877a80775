package io.linkcov.jobs;

import static io.linkcov.jobs.Launcher.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scheduler ends the nightly job in the middle of its fits. */
class TerminationIT {
  @Test
  void sigtermEndsTheFitsAndReleasesTheLock(@TempDir Path folder) throws Exception {
    Path logs = Commands.simulate(folder.resolve("city"), 1, 60);
    Path store = folder.resolve("store");
    Launcher nightly =
        Launcher.program(
                ROOT.resolve("scripts/nightly"),
                "--input",
                logs,
                "--store",
                store,
                "--set=sampler.draws=8000")
            .start()
            .until(() -> Results.hasSavedAFit(store));
    assertThat(store.resolve("locks")).isNotEmptyDirectory();

    nightly.process().destroy();

    Result stopped = nightly.finish();
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(143);
    assertThat(stopped.err()).contains("linkcov was stopped").doesNotContain("\tat ");
    assertThat(store.resolve("locks")).isEmptyDirectory();
    assertThat(store.resolve("LATEST")).doesNotExist();
  }
}
