package io.linkcov.jobs.pipeline.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.FaultyFileSystem;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.visits.VisitStore;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random nights of good, changed, cut, empty, repeated and wrongly dated files, with kills. A
 * stored visit goes only if its own file replaced it with as many rows, or it is really too old.
 * Each night takes the logs in and then applies retention, as after a run without an alarm.
 */
class NightsTest {
  private static final int NIGHTS = 14;
  private static final int RETAIN_DAYS = 4;
  private static final int ROWS = 40;
  private static final LocalDate FIRST = LocalDate.of(2025, 3, 3);
  private static final String HEADER = "route_id,trip_id,stop_id,arrival_time\n";
  private static final Settings SETTINGS =
      Settings.of(Overrides.assignment("retain-days=" + RETAIN_DAYS), 1);
  private static final Terminal QUIET =
      new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));

  /** The rows of one version of a file on one date. Their trip id names the two. */
  private record Part(String file, int version, LocalDate date) {}

  @TempDir Path folder;
  private final Cluster cluster = Commands.cluster();
  private Path inbox;
  private int versions;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noVisitIsLost(long seed) throws IOException {
    Random random = new Random(seed);
    inbox = Files.createDirectory(folder.resolve("inbox"));
    Map<Part, Long> before = Map.of();
    int kills = 0;
    int pruned = 0;
    for (int night = 0; night < NIGHTS; night++) {
      LocalDate today = FIRST.plusDays(night);
      write(today + ".csv", rows(today + ".csv", today, ROWS));
      if (night > 2) {
        disturb(random, (int) ((night + seed) % 8), today);
      }
      FaultyFileSystem.dieAfter(night % 3 == 2 ? random.nextInt(45) : Long.MAX_VALUE);
      try {
        night();
      } catch (UserError refusal) {
        assertThat(refusal).hasMessageContaining("move it away");
        Files.delete(Path.of(refusal.getMessage().split(" ", -1)[0]));
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        assertThat(FaultyFileSystem.revive()).as("killed, to fail with %s", e).isTrue();
        kills++;
      } finally {
        FaultyFileSystem.revive();
      }

      Map<Part, Long> after = stored();
      for (var old : before.entrySet()) {
        Part part = old.getKey();
        boolean tooOld = !part.date.isAfter(today.minusDays(RETAIN_DAYS));
        boolean replaced =
            after.entrySet().stream()
                .anyMatch(
                    now ->
                        now.getKey().file.equals(part.file)
                            && now.getKey().date.equals(part.date)
                            && now.getKey().version >= part.version
                            && now.getValue() >= old.getValue());
        assertThat(replaced || tooOld).as("%s on night %d", part, night).isTrue();
        pruned += replaced ? 0 : 1;
      }
      before = after;
    }
    assertThat(kills).isPositive();
    assertThat(pruned).isPositive();
  }

  private void disturb(Random random, int kind, LocalDate today) throws IOException {
    LocalDate date = today.minusDays(1 + random.nextInt(2));
    String name = date + ".csv";
    LocalDate wrong = today.plusDays(List.of(30, 200, 7168).get(random.nextInt(3)));
    switch (kind) {
      case 0 -> write(name, rows(name, date, ROWS + 5));
      case 1 -> write(name, rows(name, date, 1 + random.nextInt(ROWS - 1)));
      case 2 -> Files.writeString(inbox.resolve(name), random.nextBoolean() ? "" : HEADER);
      case 3 -> write("again.csv", rows("again.csv", date, ROWS));
      case 4 -> write(name, rows(name, wrong, ROWS));
      case 5 -> write(wrong + ".csv", rows(wrong + ".csv", wrong, 3 * ROWS));
      case 6 -> write(name, rows(name, date, ROWS - 1) + rows(name, wrong, 1));
      default -> FileUtils.cleanDirectory(inbox.toFile());
    }
  }

  private String rows(String file, LocalDate date, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                "1,%s %d,S%d,%s 08:%02d:%02d\n"
                    .formatted(file, versions, row, date, row / 3, row % 3 * 20))
        .collect(Collectors.joining());
  }

  private void write(String name, String rows) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(inbox.resolve(name), HEADER + rows),
        FileTime.fromMillis(1000L * ++versions));
  }

  private StoreWriter writer() {
    return StoreWriter.open(
        cluster.storage(),
        "faulty://" + folder.resolve("store"),
        Duration.ofMinutes(1),
        Optional.empty(),
        cluster::awaitTasks);
  }

  private void night() {
    try (StoreWriter writer = writer()) {
      VisitStore store = VisitStore.open(writer, cluster::session, QUIET);
      InputFiles input =
          InputFiles.find(cluster.storage(), List.of(inbox.toString()), Optional.empty());
      Ingest.of(cluster, store, input, SETTINGS, SETTINGS.logs(), QUIET);
      Retention.apply(store, RETAIN_DAYS);
    }
  }

  /** What the store has once it is opened again, in use or kept aside, as DuckDB reads it. */
  private Map<Part, Long> stored() {
    try (StoreWriter writer = writer()) {
      if (VisitStore.open(writer, cluster::session, QUIET).catalog().days().isEmpty()) {
        return Map.of();
      }
    }
    Map<Part, Long> parts = new HashMap<>();
    for (String row :
        new Results(folder)
            .rows(
                "SELECT replace(trip_id, ' ', '|'), arrival_time::TIMESTAMP::DATE, count(DISTINCT"
                    + " stop_id) FROM read_parquet('"
                    + folder
                    + "/store/*visits/**/*.parquet', hive_partitioning = false) GROUP BY ALL")) {
      String[] cells = row.split("\\|", -1);
      parts.put(
          new Part(cells[0], Integer.parseInt(cells[1]), LocalDate.parse(cells[2])),
          Long.valueOf(cells[3]));
    }
    return parts;
  }
}
