package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A run's {@code _tables.json}: the tables that it was written with, so that the loss of one is
 * told from a table that its release did not have.
 *
 * @param files how many files of data each table has, or 0 where that is not known
 * @param bytes their size, which runs before format 3 lack
 */
public record PublishedTables(Map<String, Long> files, @Nullable Map<String, Long> bytes) {
  static Path file(Run run) {
    return new Path(run.folder(), "_tables.json");
  }

  /** Those that are there now. */
  private static PublishedTables found(Run run) {
    Map<String, Long> files = new TreeMap<>();
    Map<String, Long> bytes = new TreeMap<>();
    for (Table table : Table.ofRun()) {
      List<FileStatus> data = run.dataFiles(table);
      if (!data.isEmpty()) {
        files.put(table.id(), (long) data.size());
        bytes.put(table.id(), data.stream().mapToLong(FileStatus::getLen).sum());
      }
    }
    return new PublishedTables(files, bytes);
  }

  /** None for a run that an earlier release prepared and did not publish. */
  static PublishedTables of(Run run) {
    return Json.read(run.storage(), file(run), PublishedTables.class)
        .orElseGet(() -> ofFormatOne(run));
  }

  /**
   * Only the second release knew {@code prior.pool}, and prepared runs with {@code
   * scheduled_times}.
   */
  private static PublishedTables ofFormatOne(Run run) {
    Map<String, Long> files = new TreeMap<>();
    run.findManifest()
        .filter(Manifest::complete)
        .ifPresent(
            manifest -> {
              boolean second =
                  manifest.settings() != null
                      && manifest.settings().get("prior") instanceof Map<?, ?> prior
                      && prior.containsKey("pool");
              for (Table table : Table.ofRun()) {
                boolean had =
                    table == Table.SCHEDULED_TIMES
                        ? viewed(run, table)
                        : second && table.compareTo(Table.RUNNING_TIMES) <= 0;
                if (had || !table.laterThanFirstRelease()) {
                  files.put(table.id(), 0L);
                }
              }
            });
    return new PublishedTables(files, null);
  }

  /** Whether the store's views were made over that table of this run. */
  private static boolean viewed(Run run, Table table) {
    return run.storage()
        .readText(new Store(run.storage(), run.folder().getParent().getParent()).viewsFile())
        .filter(views -> views.contains(run.id() + "/" + table.id() + "'"))
        .isPresent();
  }

  boolean has(Table table) {
    return files.containsKey(table.id());
  }

  /** What is wrong with each of a run's tables that is not as it was written. */
  public static Map<Table, String> damage(Run run) {
    return found(run).damageSince(of(run), run.complete());
  }

  private Map<Table, String> damageSince(PublishedTables written, boolean complete) {
    Map<Table, String> damage = new EnumMap<>(Table.class);
    for (Table table : Table.ofRun()) {
      // An unfinished run has yet to write the others, or to write them again.
      if (written.has(table) && (complete || table.prepared())) {
        long now = files.getOrDefault(table.id(), 0L);
        long before = written.files.getOrDefault(table.id(), 0L);
        if (now == 0) {
          damage.put(table, "is missing");
        } else if (before > 0 && now != before) {
          damage.put(table, Text.format("has %s, and had %,d", Text.count(now, "file"), before));
        } else if (bytes != null
            && written.bytes != null
            && !Objects.equals(bytes.get(table.id()), written.bytes.get(table.id()))) {
          damage.put(table, "has a file that was cut or changed");
        }
      }
    }
    return damage;
  }

  /** Those that are there now. Refuses a run in which one is not as it was written. */
  static PublishedTables checked(Run run) {
    PublishedTables found = found(run);
    List<String> damage =
        found.damageSince(of(run), run.complete()).entrySet().stream()
            .map(table -> Storage.show(run.path(table.getKey())) + " " + table.getValue())
            .toList();
    if (!damage.isEmpty()) {
      throw new UserError(
          Text.format(
              "Run %s is damaged: %s. Restore it from a backup, or make a new run of all routes"
                  + " with linkcov run.",
              run.id(), Text.some(damage, 5)));
    }
    return found;
  }
}
