package io.linkcov.jobs.platform.storage;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.input.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a night asks of an object store, where each call is a request. */
@Tag(Commands.SLOW)
class RequestsTest {
  @TempDir Path folder;

  private record Night(long fits, List<String> calls) {}

  /** The second night of a city, with one new day. */
  private Night night(int routes) throws IOException {
    Path city = folder.resolve("city" + routes);
    linkcov(
            "simulate",
            "--output",
            city,
            "--timetable",
            "--links=4",
            "--trips=24",
            "--days=2",
            "--routes",
            routes)
        .succeeded();
    String remote = CountingFileSystem.ROOT + city;
    List<Object> flags = List.of("--store", remote + "/store", "--gtfs", remote + "/gtfs");
    linkcov("prepare", "--input", remote + "/logs/*02.csv", flags).succeeded();
    CountingFileSystem.takeCalls();
    linkcov("run", "--input", remote + "/logs", flags, SHORT_CHAINS).succeeded();
    return new Night(
        Results.latest(city.resolve("store")).count("fits"),
        CountingFileSystem.takeCalls().stream().filter(call -> !call.contains("/locks")).toList());
  }

  @Test
  void aFurtherFitCostsAFewCallsAndItsCheckpointIsWrittenOnceAndReadOnce() throws IOException {
    Night small = night(3);
    Night large = night(12);

    assertThat(large.fits).isEqualTo(4 * small.fits);
    assertThat(
            large.calls.stream()
                .filter(call -> call.matches(".*/_fits/\\w+/.+"))
                .collect(
                    Collectors.groupingBy(call -> call.split(" ", 2)[0], Collectors.counting())))
        .isEqualTo(Map.of("create", large.fits, "open", large.fits));
    // Here two fits share a file of observations. With three types of day, six would.
    // Spark's committer makes about ten calls for each such file.
    assertThat((double) (large.calls.size() - small.calls.size()) / (large.fits - small.fits))
        .isLessThan(8 + 10 / 2);
  }

  @Test
  void foldersAndGlobsAreListedManyAtOnce() throws IOException {
    for (int day = 10; day < 50; day++) {
      Files.writeString(
          Files.createDirectories(folder.resolve("day[" + day + "]/08")).resolve("a.csv"), "");
    }
    for (String end : List.of("", "/day*/*/*.csv", "/{day*/08,none}/a.csv", "/*/{08/a.csv,09}")) {
      CountingFileSystem.takeMostListings();
      InputFiles found =
          InputFiles.find(
              new Storage(new Configuration()),
              List.of(CountingFileSystem.ROOT + folder + end),
              Optional.empty());
      assertThat(found.logs())
          .as(end)
          .hasSize(40)
          .isSortedAccordingTo(Comparator.comparing(LogFile::path));
      // Braces that span folders are left to Hadoop.
      assertThat(CountingFileSystem.takeMostListings())
          .as(end)
          .isGreaterThan(end.contains("{") ? 0 : 1);
    }
  }
}
