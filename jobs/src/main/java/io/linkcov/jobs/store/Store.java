package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A store's folder, as any reader sees it. */
public record Store(Storage storage, Path root) {
  /** The version of the layout on disk. A change to it needs a migration from each earlier one. */
  public static final int FORMAT = 3;

  static final String RUN_ID = "\\d{8}T\\d{6}Z";

  /** Refuses anything but an existing store. */
  public static Store open(Storage storage, String given) {
    Store store = new Store(storage, storage.resolve(given));
    if (!storage.exists(store.root)) {
      throw new UserError(
          "--store "
              + given
              + ": no such folder. Make a store with: linkcov run --input PATH --store DIR");
    }
    store.check(false);
    return store;
  }

  /** Also takes a folder that is absent or empty, as a store without runs. It makes nothing. */
  public static Store openOrNew(Storage storage, String given) {
    Store store = new Store(storage, storage.resolve(given));
    store.check(true);
    return store;
  }

  /** Whether a folder with these entries is a store. */
  public static boolean holds(List<FileStatus> entries) {
    return entries.stream()
            .anyMatch(entry -> entry.isFile() && entry.getPath().getName().equals("format"))
        && entries.stream().anyMatch(entry -> entry.getPath().getName().equals("visits"));
  }

  /** Refuses, untouched, a folder that holds anything else or a store of a newer format. */
  void check(boolean mayBeNew) {
    String name = Storage.show(root);
    if (storage.isFile(root)) {
      throw new UserError(name + " is a file, and a store is a folder.");
    }
    // A store's first write may have been cut off.
    boolean empty = storage.names(root).stream().allMatch(entry -> entry.startsWith(".format."));
    if (empty && mayBeNew) {
      return;
    }
    boolean marked =
        storage.list(root).stream()
            .anyMatch(
                e ->
                    e.isFile()
                        && e.getPath().getName().matches("format|\\.format\\.next")
                        && e.getLen() < 100);
    String format = marked ? storage.readText(formatFile()).orElse("").strip() : "";
    if (!format.matches("\\d{1,9}")) {
      throw new UserError(
          name
              + " is not a linkcov store: it has no format file with a version. Name a store, or a"
              + " new or empty folder.");
    }
    if (Integer.parseInt(format) > FORMAT || Integer.parseInt(format) < 1) {
      throw new UserError(
          Text.format(
              "%s has store format %s, and this linkcov knows formats 1 to %d. Use a newer"
                  + " linkcov.",
              name, format, FORMAT));
    }
  }

  Path formatFile() {
    return new Path(root, "format");
  }

  Path latestFile() {
    return new Path(root, "LATEST");
  }

  public Path viewsFile() {
    return new Path(root, "views.sql");
  }

  public Path visits() {
    return new Path(root, "visits");
  }

  public Path earlierVisits() {
    return new Path(root, "earlier-visits");
  }

  /** Where Spark writes visits before they are stored. Nothing is ever moved there. */
  public Path drafts() {
    return new Path(visits(), "_drafts");
  }

  Run run(String id) {
    return new Run(storage, new Path(new Path(root, "runs"), id));
  }

  /** Published or not, oldest first. */
  public List<Run> runs() {
    return storage.names(new Path(root, "runs")).stream()
        .filter(id -> id.matches(RUN_ID))
        .map(this::run)
        .toList();
  }

  public Optional<Run> findLatest() {
    return storage
        .readText(latestFile())
        .map(String::strip)
        .filter(id -> id.matches(RUN_ID))
        .map(this::run);
  }

  /** The published run with this id, or the latest. Refuses one that is damaged. */
  public Run published(Optional<String> id) {
    Run latest =
        findLatest()
            .orElseThrow(
                () ->
                    new UserError(
                        Storage.show(root)
                            + " has no published run yet. Make one with linkcov run, or linkcov"
                            + " estimate."));
    if (id.isEmpty()) {
      return latest.whole();
    }
    List<String> ids =
        runs().stream()
            .filter(Run::complete)
            .map(Run::id)
            .sorted(Comparator.reverseOrder())
            .toList();
    if (!ids.contains(id.get())) {
      throw new UserError(
          "--run "
              + Text.quote(id.get())
              + " is not a published run. The store has "
              + Text.some(ids, 20)
              + ".");
    }
    return run(id.get()).whole();
  }
}
