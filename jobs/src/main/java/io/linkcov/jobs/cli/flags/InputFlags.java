package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.TableLog;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that name logs. */
public final class InputFlags extends FeedFlags {
  @Option(
      names = "--input",
      paramLabel = "PATH",
      order = 1,
      description =
          "Stop logs or GPS positions: a file, a folder (searched recursively) or a quoted glob, on"
              + " any Hadoop file system. Repeatable.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      order = 2,
      description =
          "A table or view of Spark's catalog, such as avl.stop_visits, beside or in place of"
              + " --input. Repeatable.")
  private List<String> tables = new ArrayList<>();

  /** As a run records them. */
  public List<String> inputs() {
    return Stream.concat(inputs.stream(), tables.stream().map(table -> CatalogTable.SCHEME + table))
        .toList();
  }

  public boolean namesFiles() {
    return !inputs.isEmpty();
  }

  /** Ask before Spark starts, which then needs to know of Hive. */
  public List<String> tables(Context context) {
    if (!tables.isEmpty()) {
      context.cluster().useCatalog();
    }
    return tables;
  }

  /** The files, and those dates of the tables that are asked for. */
  public InputFiles logs(Context context, String store, LogSettings settings, DateChoice dates) {
    InputFiles files = files(context, Optional.of(store));
    if (tables.isEmpty()) {
      return files;
    }
    LogSettings withFeed = settings.with(maps(context, settings).zone());
    Map<String, TableLog> byName = new LinkedHashMap<>();
    for (String name : tables(context)) {
      TableLog table =
          CatalogTable.reading(name, () -> new TableLog(context.cluster(), name, withFeed, dates));
      byName.put(table.name(), table);
    }
    return files.with(List.copyOf(byName.values()));
  }

  /** Leaves out a store that lies inside the input. */
  public InputFiles files(Context context, Optional<String> store) {
    if (inputs.isEmpty() && tables.isEmpty()) {
      throw new UserError("Say where the logs are, with --input PATH or --table NAME.");
    }
    return InputFiles.find(context.storage(), inputs, store.map(context.storage()::resolve));
  }
}
