package io.linkcov.jobs.store;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.SmallLogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing is built on a run whose tables are not as they were written. */
class DamagedRunTest {
  @TempDir Path folder;

  private Result command(String name, Object... flags) {
    return linkcov(name, "--store", folder.resolve("store"), List.of(flags));
  }

  private Path observations() throws IOException {
    return FileUtils.listFiles(
            Results.newest(folder.resolve("store")).folder().resolve("observations").toFile(),
            new String[] {"parquet"},
            true)
        .iterator()
        .next()
        .toPath();
  }

  @Test
  void everyCommandRefusesALostACutOrAFurtherFile() throws IOException {
    List<Object> input =
        List.of("--input", SmallLogs.write(folder.resolve("log.csv"), SmallLogs.rows(0)));
    List<Object> output = List.of("--output", folder.resolve("out"));
    command("run", input, SHORT).succeeded();
    Results latest = Results.latest(folder.resolve("store"));
    Path file = observations();
    byte[] bytes = Files.readAllBytes(file);

    Path copy = Files.write(file.resolveSibling("copy.parquet"), bytes);
    assertThat(command("report").refusal()).contains("observations has 3 files, and had 2");
    Files.delete(file);
    Files.write(copy, Arrays.copyOf(bytes, 100));
    assertThat(command("report").refusal()).contains("observations has a file that was cut");
    Files.delete(copy);
    for (Result refused :
        List.of(
            command("sql", "SELECT * FROM fits"),
            command("report", "--run", latest.folder().getFileName()),
            command("estimate", "--seed=2"),
            command("timetable", output),
            command("forecast", input, output),
            command("evaluate", input, output),
            command("run", input, "--routes=1"))) {
      assertThat(refused.refusal()).contains("observations has 1 file, and had 2");
    }
    assertThat(Results.latest(folder.resolve("store"))).isEqualTo(latest);
  }

  @Test
  void aPreparedRunThatLostAFileIsNotFittedAndIsPreparedAnew() throws IOException {
    List<Object> input =
        List.of("--input", SmallLogs.write(folder.resolve("log.csv"), SmallLogs.rows(0)));
    command("prepare", input).succeeded();
    Files.delete(observations());

    assertThat(command("estimate").refusal()).contains("observations has 1 file, and had 2");
    command("run", input, SHORT).succeeded();
    assertThat(Results.latest(folder.resolve("store")).number("SELECT sum(own_trips) FROM fits"))
        .isEqualTo(12);
  }
}
