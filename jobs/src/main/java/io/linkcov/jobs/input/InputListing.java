package io.linkcov.jobs.input;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.format.NotLogs;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.OwnResults;
import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Walks files, folders and globs level by level, with many requests at once. */
final class InputListing {
  private static final Pattern HIDDEN = Pattern.compile(NotLogs.HIDDEN);
  private static final Pattern DOCUMENTS = Pattern.compile(NotLogs.DOCUMENTS);

  /**
   * A glob's folders and its last part, where the folders have a wildcard and no brace spans the
   * two.
   */
  private static final Pattern NESTED_GLOB =
      Pattern.compile("(?s)(.*[*?\\]}].*)/([^/{}]+|[^/{}]*\\{[^/]*}[^/{}]*)");

  final SortedMap<String, LogFile> logs = new ConcurrentSkipListMap<>();
  final SortedSet<String> ignored = new ConcurrentSkipListSet<>();

  private final Storage storage;
  private final Optional<Path> store;
  private final OwnResults results;

  /** Nothing under {@code store} is a log. */
  InputListing(Storage storage, Optional<Path> store) {
    this.storage = storage;
    this.store = store;
    results = new OwnResults(storage);
  }

  void add(List<String> inputs) {
    List<FileStatus> level = flat(Requests.forEach(inputs, this::start));
    while (!level.isEmpty()) {
      level = flat(Requests.forEach(level, entry -> visit(entry, false)));
    }
  }

  private static <T> List<T> flat(List<List<T>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }

  private List<FileStatus> start(String input) {
    Path path = storage.resolve(input);
    try {
      if (storage.exists(path)) {
        return visit(storage.of(path).getFileStatus(path), true);
      }
      List<FileStatus> found = glob(path.toString());
      if (found == null || found.isEmpty()) {
        throw new UserError(
            "--input "
                + input
                + ": "
                + (found == null ? "no such file or folder." : "no file matches."));
      }
      return found;
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError("--input " + input + " cannot be listed: " + e.getMessage(), e);
    }
  }

  /** Null where it has no wildcard and is not there. Hadoop would list its folders one by one. */
  private @Nullable List<FileStatus> glob(String pattern) throws IOException {
    Path path = new Path(pattern);
    Matcher nested = NESTED_GLOB.matcher(pattern);
    List<FileStatus> folders = nested.matches() ? glob(nested.group(1)) : null;
    if (folders == null) {
      FileStatus[] found = storage.of(path).globStatus(path);
      return found == null ? null : List.of(found);
    }
    String last = nested.group(2);
    try {
      return flat(
          Requests.forEach(
              folders.stream().filter(FileStatus::isDirectory).toList(),
              folder -> {
                Path inner = new Path(Storage.literal(folder.getPath()) + "/" + last);
                FileStatus[] found = Storage.unchecked(() -> storage.of(inner).globStatus(inner));
                return found == null ? List.of() : List.of(found);
              }));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns a folder's entries that are still to be visited. */
  private List<FileStatus> visit(FileStatus entry, boolean asked) {
    String name = entry.getPath().getName().toLowerCase(Locale.ROOT);
    if ((!asked && HIDDEN.matcher(name).matches()) || store.equals(Optional.of(entry.getPath()))) {
      return List.of();
    }
    if (!asked && results.include(entry.getPath())) {
      ignored.add(Storage.show(entry.getPath()));
      return List.of();
    }
    if (entry.isDirectory()) {
      List<FileStatus> entries = new ArrayList<>(storage.list(entry.getPath()));
      if (Store.holds(entries)) {
        ignored.add(Storage.show(entry.getPath()));
        return List.of();
      }
      if (entries.stream().anyMatch(inner -> inner.getPath().getName().equals("stop_times.txt"))) {
        Predicate<FileStatus> ofFeed = inner -> inner.getPath().getName().endsWith(".txt");
        entries.stream()
            .filter(ofFeed)
            .forEach(inner -> ignored.add(Storage.show(inner.getPath())));
        entries.removeIf(ofFeed);
      }
      return entries;
    }
    LogFile file = LogFile.of(entry);
    if (!asked
        && (DOCUMENTS.matcher(name).matches()
            || (name.endsWith(".zip") && NotLogs.feedArchive(storage, Content.of(file))))) {
      ignored.add(file.name());
    } else {
      logs.put(file.path(), file);
    }
    return List.of();
  }
}
