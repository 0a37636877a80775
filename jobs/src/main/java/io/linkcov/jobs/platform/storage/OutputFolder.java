package io.linkcov.jobs.platform.storage;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.Path;

/** A folder that a command fills, without destroying what somebody else put there. */
public final class OutputFolder {
  private OutputFolder() {}

  /**
   * Marks the folder as one command's, and returns it. Refuses one that already has any of the
   * entries without that mark.
   */
  public static Path claim(Storage storage, String given, String command, String... entries) {
    Path folder = storage.resolve(given);
    Path mark = new Path(folder, ".linkcov-" + command);
    try {
      if (storage.exists(folder) && storage.of(folder).getFileStatus(folder).isFile()) {
        throw new UserError("--output " + given + " is a file, and must be a folder.");
      }
      for (String entry : entries) {
        if (!storage.exists(mark) && storage.exists(new Path(folder, entry))) {
          throw new UserError(
              Text.format(
                  "--output %s already has %s, which linkcov %s did not write. Name another"
                      + " folder.",
                  given, entry, command));
        }
      }
      storage.write(mark, new byte[0]);
    } catch (IOException | UncheckedIOException e) {
      throw new UserError("--output " + given + " cannot be written: " + e.getMessage(), e);
    }
    return folder;
  }
}
