package io.linkcov.jobs;

import static io.linkcov.jobs.Launcher.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One night on which the driver is killed three times, and a second run gets in the way. */
class CrashIT {
  @TempDir Path folder;

  private static long files(Path folder, String name) {
    File[] entries = folder.toFile().listFiles();
    return entries == null
        ? 0
        : Arrays.stream(entries)
            .mapToLong(
                entry -> (entry.getName().matches(name) ? 1 : 0) + files(entry.toPath(), name))
            .sum();
  }

  @Test
  void thePublishedRunStaysWholeAndTheNumbersAreThoseOfACalmNight() throws Exception {
    Path logs = Commands.simulate(folder.resolve("city"), 2, 40);
    Path store = folder.resolve("store");
    List<String> length = List.of("--set=sampler.chains=1", "--set=sampler.draws=3000");
    Commands.linkcov(
            "run", "--input", logs.resolve("2026-03-02.csv"), "--store", store, Commands.SHORT)
        .succeeded();
    Results yesterday = Results.latest(store);
    List<String> numbers = yesterday.numbers();
    List<Object> tonight = List.of("run", "--input", logs, length);

    Launcher preparing =
        linkcov(tonight, "--store", store)
            .start()
            .until(() -> files(store.resolve("visits"), "_temporary") > 0);
    assertThat(Commands.linkcov(tonight, "--store", store).refusal())
        .contains("in use by process " + preparing.process().pid());
    preparing.kill();
    assertThat(Results.latest(store).numbers()).isEqualTo(numbers);

    linkcov(tonight, "--store", store)
        .start()
        .until(() -> files(store.resolve("runs"), "\\d{1,3}") >= 3)
        .kill();
    assertThat(Results.latest(store)).isEqualTo(yesterday);
    long finished = files(store.resolve("runs"), "\\d{1,3}");

    Result publishing =
        linkcov(tonight, "--store", "faulty://" + store)
            .withClasses(
                folder.resolve("classes"),
                "io/linkcov/jobs/store/FaultyFileSystem.class",
                "META-INF/services/org.apache.hadoop.fs.FileSystem")
            .with("LINKCOV_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -Dfaulty.halt=.+/.LATEST.+")
            .run();
    assertThat(publishing.status()).as(publishing.err()).isEqualTo(137);
    assertThat(publishing.err()).contains("after " + finished + " that were finished before");
    assertThat(Results.latest(store)).isEqualTo(yesterday);
    assertThat(yesterday.numbers()).isEqualTo(numbers);

    Commands.linkcov("estimate", "--store", store).succeeded();
    Commands.linkcov(tonight, "--store", folder.resolve("calm")).succeeded();
    assertThat(Results.latest(store).reconciled().numbers())
        .isEqualTo(Results.latest(folder.resolve("calm")).numbers());
    assertThat(store.resolve("views.sql"))
        .content()
        .contains(Results.latest(store).folder().toString());
  }
}
