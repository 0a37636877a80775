package io.linkcov.jobs.pipeline.prepare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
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
import io.linkcov.jobs.store.visits.Vacuum;
import io.linkcov.jobs.store.visits.VisitRecovery;
import io.linkcov.jobs.store.visits.VisitStore;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random nights of good, changed, cut, empty, repeated, renamed and wrongly dated files, with kills
 * and with an operator's slips. Every visit that was ever stored is still on disk, unless it was
 * moved aside longer than {@code retain-removed} ago. Each night takes the logs in and then applies
 * retention, as after a run without an alarm.
 */
class NightsTest {
  private static final int NIGHTS = 16;
  private static final int RETAIN_DAYS = 4;
  private static final int RETAIN_REMOVED_DAYS = 3;
  private static final int ROWS = 40;
  private static final LocalDate FIRST = LocalDate.of(2025, 3, 3);
  private static final String HEADER = "route_id,trip_id,stop_id,arrival_time\n";
  private static final Settings SETTINGS =
      Settings.of(Overrides.assignment("retain-days=" + RETAIN_DAYS), 1);
  private static final Terminal QUIET =
      new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));

  @TempDir Path folder;
  private final Cluster cluster = Commands.cluster();
  private Path inbox;
  private Path visits;
  private int versions;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noVisitIsLost(long seed) throws IOException {
    Random random = new Random(seed);
    inbox = Files.createDirectory(folder.resolve("inbox"));
    visits = folder.resolve("store/visits");
    Map<String, Integer> lastInPlace = new HashMap<>();
    int kills = 0;
    for (int night = 0; night < NIGHTS; night++) {
      LocalDate today = FIRST.plusDays(night);
      write(today + ".csv", rows("t", today, ROWS));
      if (night > 3) {
        disturbLogs(random, (int) ((night + 4 * seed) % 12), today);
        disturbStore(random, (int) ((night + 2 * seed) % 9), night);
      }
      int tonight = night;
      onDisk("visits").forEach(visit -> lastInPlace.put(visit, tonight));
      FaultyFileSystem.dieAfter(night % 3 == 2 ? random.nextInt(45) : Long.MAX_VALUE);
      try {
        nightWithAnOperator();
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        if (!FaultyFileSystem.revive()) {
          throw e;
        }
        kills++;
      } finally {
        FaultyFileSystem.revive();
      }

      Set<String> kept = onDisk("*visits");
      assertThat(lastInPlace.entrySet())
          .as("gone on night %d", night)
          .filteredOn(visit -> !kept.contains(visit.getKey()))
          .allMatch(visit -> tonight - visit.getValue() >= RETAIN_REMOVED_DAYS);
      if (Files.exists(visits)) {
        FileUtils.copyDirectory(visits.toFile(), backup(night).toFile());
      }
      letADayPass();
    }
    nightWithAnOperator();
    assertThat(kills).isPositive();
    assertThat(onDisk("*visits")).hasSizeLessThan(lastInPlace.size());
    assertThat(onDisk("visits"))
        .filteredOn(visit -> visit.contains(FIRST.plusDays(NIGHTS - 1).toString()))
        .hasSize(ROWS);
  }

  private Path backup(int night) {
    return folder.resolve("backup" + night);
  }

  private void disturbLogs(Random random, int kind, LocalDate today) throws IOException {
    LocalDate date = today.minusDays(1 + random.nextInt(2));
    String name = date + ".csv";
    LocalDate wrong = today.plusDays(List.of(30, 200, 7168).get(random.nextInt(3)));
    switch (kind) {
      case 0 -> write(name, rows("t", date, ROWS + 5));
      case 1 -> write(name, rows("t", date, 1 + random.nextInt(ROWS - 1)));
      case 2 -> Files.writeString(inbox.resolve(name), random.nextBoolean() ? "" : HEADER);
      case 3 -> write("again.csv", rows("t", date, ROWS));
      case 4 -> write(name, rows("t", wrong, ROWS));
      case 5 -> write(wrong + ".csv", rows("t", wrong, 3 * ROWS));
      case 6 -> write(name, rows("t", date, ROWS - 1) + rows("t", wrong, 1));
      case 7 -> write(name, rows("t", date, ROWS / 2).repeat(2));
      case 8 -> write(name, rows("corrected", date, ROWS));
      case 9 -> {
        Files.deleteIfExists(inbox.resolve(name));
        write("renamed " + name, rows("t", date, ROWS));
      }
      case 10 -> {
        Files.deleteIfExists(inbox.resolve(name));
        try (OutputStream out =
            new GZIPOutputStream(Files.newOutputStream(inbox.resolve(name + ".gz")))) {
          out.write((HEADER + rows("t", date, ROWS)).getBytes(UTF_8));
        }
      }
      default -> {
        FileUtils.cleanDirectory(inbox.toFile());
        write(today + ".csv", rows("t", today, ROWS));
      }
    }
  }

  private void disturbStore(Random random, int kind, int night) throws IOException {
    Path catalog = visits.resolve("_catalog.json");
    Path older = backup(night - 2 - random.nextInt(2));
    ObjectMapper json =
        new ObjectMapper()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(SerializationFeature.INDENT_OUTPUT);
    switch (kind) {
      case 0 -> {
        if (Files.exists(catalog) && Files.size(catalog) > 0) {
          json.writeValue(catalog.toFile(), json.readValue(catalog.toFile(), Map.class));
        }
      }
      case 1 ->
          Files.writeString(
              catalog, List.of("", "{}", "{\"next_number\":999}").get(random.nextInt(3)));
      case 2 -> {
        if (Files.exists(older.resolve("_catalog.json"))) {
          Files.write(catalog, Files.readAllBytes(older.resolve("_catalog.json")));
        }
      }
      case 4 ->
          FileUtils.copyDirectory(
              older.toFile(), visits.toFile(), file -> !file.getName().startsWith("_"));
      case 6 -> FileUtils.copyDirectory(older.toFile(), visits.toFile());
      case 7 -> Files.deleteIfExists(catalog);
      default -> {}
    }
  }

  private static String rows(String trip, LocalDate date, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            row -> "1,%s,S%d,%s 08:%02d:%02d\n".formatted(trip, row, date, row / 3, row % 3 * 20))
        .collect(Collectors.joining());
  }

  private void write(String name, String rows) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(inbox.resolve(name), HEADER + rows),
        FileTime.fromMillis(1000L * ++versions));
  }

  /** Does as each refusal says. */
  private void nightWithAnOperator() throws IOException {
    boolean recover = false;
    for (int tries = 1; ; tries++) {
      try {
        night(recover);
        return;
      } catch (UserError refusal) {
        assertThat(tries).as("tries, after %s", refusal.getMessage()).isLessThan(3);
        recover = refusal.getMessage().contains("--recover-visits");
        if (!recover) {
          assertThat(refusal).hasMessageContaining("move it away");
          Files.delete(Path.of(refusal.getMessage().split(" ", -1)[0]));
        }
      }
    }
  }

  private void night(boolean recover) {
    try (StoreWriter writer =
        StoreWriter.open(
            cluster.storage(),
            "faulty://" + folder.resolve("store"),
            Duration.ofMinutes(1),
            Optional.empty(),
            cluster::awaitTasks)) {
      if (recover) {
        new VisitRecovery(cluster.session(), Set.of(), QUIET).recover(writer);
      }
      VisitStore store = VisitStore.open(writer, cluster::session, QUIET);
      InputFiles input =
          InputFiles.find(cluster.storage(), List.of(inbox.toString()), Optional.empty());
      Ingest.of(cluster, store, input, SETTINGS, SETTINGS.logs(), QUIET);
      Retention.apply(store, RETAIN_DAYS);
      Vacuum.expired(writer, Duration.ofDays(RETAIN_REMOVED_DAYS), QUIET);
    }
  }

  /** A folder's name is the time at which its visits left. */
  private void letADayPass() throws IOException {
    File[] folders = folder.resolve("store/earlier-visits").toFile().listFiles();
    for (File earlier : folders == null ? new File[0] : folders) {
      String name = earlier.getName();
      LocalDate date = LocalDate.parse(name.substring(0, 8), DateTimeFormatter.BASIC_ISO_DATE);
      Files.move(
          earlier.toPath(),
          earlier
              .toPath()
              .resolveSibling(
                  date.minusDays(1).format(DateTimeFormatter.BASIC_ISO_DATE) + name.substring(8)));
    }
  }

  /** The distinct visits in the batches under some of the store's folders, as DuckDB reads them. */
  private Set<String> onDisk(String folders) {
    String files = "'" + folder + "/store/" + folders + "/**/batch=*/*.parquet'";
    Results duck = new Results(folder);
    return duck.rows("FROM glob(" + files + ")").isEmpty()
        ? Set.of()
        : Set.copyOf(
            duck.rows(
                "SELECT trip_id, stop_id, arrival_time::TIMESTAMP FROM read_parquet("
                    + files
                    + ", hive_partitioning = false)"));
  }
}
