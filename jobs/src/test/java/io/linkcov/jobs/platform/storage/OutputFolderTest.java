package io.linkcov.jobs.platform.storage;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.input.gtfs.GtfsFeed;
import io.linkcov.jobs.store.FaultyFileSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result replaces the one before it whole, and nothing else. */
class OutputFolderTest {
  private static final List<String> FILES =
      List.of("time_bands.csv", "trip_times/part-0", "report/index.html", "report/data/a.js");
  private final Storage storage = Commands.cluster().storage();
  @TempDir Path folder;

  private void write(String output, String text, String... more) {
    try (OutputFolder result = OutputFolder.claim(storage, output, ResultKind.TIMETABLE)) {
      Stream.concat(FILES.stream(), Stream.of(more))
          .forEach(
              file ->
                  storage.write(
                      storage.resolve(result.draft() + "/" + file), text.getBytes(UTF_8)));
      result.install();
    }
  }

  /** Each visible file and its text. */
  private static Map<String, String> contents(Path output) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : FileUtils.listFiles(output.toFile(), null, true)) {
      String name = output.relativize(file.toPath()).toString();
      if (!name.startsWith(".")) {
        contents.put(name, Files.readString(file.toPath()));
      }
    }
    return contents;
  }

  @Test
  void aKillAtAnyStepMixesNothingAndTheNextCommandFinishesTheRenames() throws IOException {
    boolean killed = true;
    int amidRenames = 0;
    for (int step = 0; killed; step++) {
      Path output = folder.resolve("out" + step);
      write(output.toString(), "old", "gtfs.zip");
      Files.writeString(output.resolve("trip_times/notes.txt"), "mine");

      FaultyFileSystem.dieAfter(step);
      Throwable failure = catchThrowable(() -> write("faulty://" + output, "new"));
      killed = FaultyFileSystem.revive();

      assertThat(failure != null).isEqualTo(killed);
      Map<String, String> left = contents(output);
      assertThat(left.containsValue("old") && left.containsValue("new")).isFalse();
      if (left.containsKey("_UNFINISHED-timetable")) {
        amidRenames++;
      } else {
        assertThat(left).containsKeys(FILES.toArray(String[]::new));
      }
      OutputFolder.claim(storage, "faulty://" + output, ResultKind.TIMETABLE).close();
      Map<String, String> whole = contents(output);
      assertThat(whole.remove("trip_times/notes.txt")).as("at step %d", step).isEqualTo("mine");
      assertThat(List.copyOf(whole.values()))
          .isIn(Collections.nCopies(5, "old"), Collections.nCopies(4, "new"));
      assertThat(output.toFile().list()).noneMatch(name -> name.startsWith(".linkcov-timetable-"));
    }
    assertThat(amidRenames).isPositive();
  }

  @Test
  void aUsersFilesStayAndNoLinkIsFollowed() throws IOException {
    Path output = folder.resolve("out");
    Path theirs = Files.createDirectories(folder.resolve("theirs/data"));
    Files.writeString(theirs.resolve("a.js"), "mine");
    write(output.toString(), "old");
    Files.createSymbolicLink(output.resolve("report/data/link"), theirs);
    write(output.toString(), "new");
    assertThat(output.resolve("report/data/link")).isSymbolicLink();

    Files.writeString(output.resolve("gtfs.zip"), "mine");
    assertThatThrownBy(() -> write(output.toString(), "newer"))
        .hasMessageContaining("already has gtfs.zip");
    Files.move(output.resolve("gtfs.zip"), output.resolve("report/data/b.js"));
    assertThatThrownBy(() -> write(output.toString(), "newer", "report/data/b.js"))
        .hasMessageContaining("already has report/data/b.js");
    Files.move(output.resolve("report"), folder.resolve("moved"));
    Files.createSymbolicLink(output.resolve("report"), theirs.getParent());
    assertThatThrownBy(() -> write(output.toString(), "newer"))
        .hasMessageContaining("symbolic link");

    assertThat(theirs.resolve("a.js")).hasContent("mine");
    assertThat(output.resolve("time_bands.csv")).hasContent("new");
  }

  @Test
  void aResultOfAnEarlierReleaseIsReplacedByTheNamesOfItsFiles() throws IOException {
    for (String file :
        List.of(
            ".linkcov-timetable",
            "gtfs.zip",
            "trip_times/part-7.parquet",
            "trip_times/_SUCCESS",
            "trip_times/notes.txt")) {
      FileUtils.touch(folder.resolve(file).toFile());
    }

    write(folder.toString(), "new");

    assertThat(contents(folder).keySet())
        .hasSize(5)
        .containsAll(FILES)
        .contains("trip_times/notes.txt");
  }

  @Test
  void ofTwoCommandsAtOnceTheFirstInstallsNothing() {
    try (OutputFolder first =
        OutputFolder.claim(storage, folder.toString(), ResultKind.TIMETABLE)) {
      write(folder.toString(), "second");
      assertThatThrownBy(first::install).hasMessageContaining("taken over");
    }
    assertThat(folder.resolve("time_bands.csv")).hasContent("second");
  }

  @Test
  void noResultOrStoreIsReadAsLogsOrAsAFeedsVersion() throws IOException {
    linkcov(
            "simulate",
            "--output",
            folder,
            "--timetable",
            "--routes=1",
            "--links=3",
            "--trips=24",
            "--days=2")
        .succeeded();
    Path logs = folder.resolve("logs");
    Path feeds = Files.createDirectory(folder.resolve("feeds"));
    Files.move(folder.resolve("gtfs"), feeds.resolve("2026"));
    Path store = logs.resolve("store");
    linkcov("run", "--input", logs, "--gtfs", feeds, "--store", store, SHORT).succeeded();
    List<Object> timetable = List.of("timetable", "--store", store, "--gtfs", feeds, "--output");
    linkcov(timetable, feeds.resolve("proposal")).succeeded();
    Map<Path, Long> proposal = new HashMap<>();
    FileUtils.listFiles(feeds.toFile(), null, true)
        .forEach(file -> proposal.put(file.toPath(), file.lastModified()));
    linkcov(timetable, feeds.resolve("proposal"), "--routes=9").refusal();
    assertThat(FileUtils.listFiles(feeds.toFile(), null, true))
        .hasSameSizeAs(proposal.keySet())
        .allMatch(file -> proposal.get(file.toPath()) == file.lastModified());
    FileUtils.copyDirectory(feeds.resolve("proposal").toFile(), logs.toFile());

    linkcov(
            "prepare",
            "--input",
            logs,
            "--input",
            logs + "/report/*/*",
            "--gtfs",
            feeds,
            "--store",
            folder.resolve("again"))
        .succeeded();

    String punctuality = "FROM punctuality ORDER BY ALL";
    assertThat(Results.newest(folder.resolve("again")).rows(punctuality))
        .isNotEmpty()
        .isEqualTo(Results.latest(store).rows(punctuality));
    assertThat(GtfsFeed.read(storage, feeds.resolve("proposal").toString(), "")).hasSize(1);
    Files.createSymbolicLink(folder.resolve("link"), store.resolve("visits"));
    assertThat(linkcov(timetable, folder.resolve("link/out")).refusal())
        .contains("among the store's visits");
  }
}
