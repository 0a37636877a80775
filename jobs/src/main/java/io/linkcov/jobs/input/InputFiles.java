package io.linkcov.jobs.input;

import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * The files that {@code --input} names, and the dates of the tables that {@code --table} names.
 *
 * @param ignored files in its folders that by their names are not logs
 */
public record InputFiles(List<LogFile> logs, List<String> ignored, List<TableLog> tables) {
  public InputFiles with(List<TableLog> others) {
    return new InputFiles(
        Stream.concat(logs.stream(), others.stream().flatMap(table -> table.files().stream()))
            .toList(),
        ignored,
        others);
  }

  /** The first log's column names, for a message. */
  public String columns(Storage storage, LogSettings settings) {
    return tables.stream()
        .filter(table -> table.holds(logs.get(0)))
        .findFirst()
        .map(table -> Text.some(table.header(), 30))
        .orElseGet(() -> Inspection.columns(storage, settings, logs.get(0)));
  }

  /** Takes files, folders and globs. Nothing under {@code store} is a log. */
  public static InputFiles find(Storage storage, List<String> inputs, Optional<Path> store) {
    InputListing listing = new InputListing(storage, store);
    listing.add(inputs);
    return new InputFiles(
        List.copyOf(listing.logs.values()), List.copyOf(listing.ignored), List.of());
  }

  /** Refuses an input without a single log. */
  public InputFiles orRefuse(List<String> inputs) {
    if (logs.isEmpty() && !tables.isEmpty()) {
      throw new UserError(
          tables.get(0).name() + " has no rows, or none on the dates that were asked for.");
    }
    if (logs.isEmpty()) {
      throw new UserError("--input " + String.join(", ", inputs) + " holds no log files.");
    }
    return this;
  }
}
