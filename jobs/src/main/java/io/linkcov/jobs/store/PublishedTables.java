package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * A run's {@code _tables.json}: the tables that it published, so that the loss of one is told from
 * a table that its release did not have.
 *
 * @param files how many files of data each table has, or 0 where that is not known
 */
public record PublishedTables(Map<String, Long> files) {
  static Path file(Run run) {
    return new Path(run.folder(), "_tables.json");
  }

  /** Those that are there now. */
  static PublishedTables found(Run run) {
    Map<String, Long> files = new TreeMap<>();
    for (Table table : Table.ofRun()) {
      if (run.storage().exists(run.path(table))) {
        files.put(table.id(), (long) run.dataFiles(table).size());
      }
    }
    return new PublishedTables(files);
  }

  /** None for a run that is not yet published. */
  public static PublishedTables of(Run run) {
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
    return new PublishedTables(files);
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

  /** The names of those that have lost some or all of their files. */
  public List<String> lost(Run run) {
    return Table.ofRun().stream()
        .filter(this::has)
        .filter(
            table -> run.dataFiles(table).size() < Math.max(1, files.getOrDefault(table.id(), 0L)))
        .map(Table::id)
        .toList();
  }
}
