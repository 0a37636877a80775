package io.linkcov.jobs.platform.storage;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * A folder in which a command replaces its earlier result, and nothing else. The new one is written
 * whole into a hidden draft. A few renames then move all of the old out, and all of the new in.
 */
public final class OutputFolder implements AutoCloseable {
  /** The names that releases up to format 2 gave their files. Their marks are empty. */
  private static final Pattern UNLISTED =
      Pattern.compile(
          "[^/]+|report/(index[.]html|assets/.*|data/.*[.]js)|gtfs/\\w+[.]txt"
              + "|\\w+/([.]?(part-|_SUCCESS)[^/]*|_temporary/.*|[\\d-]{10}[.]csv)");

  /**
   * What a folder's mark says.
   *
   * @param files those of the result, as paths within the folder
   * @param work the hidden folder of renames that were begun, or empty
   * @param replaced the files of the result before, while those renames last
   */
  record Mark(List<String> files, String work, List<String> replaced) {}

  private final Storage storage;
  private final String given;
  private final ResultKind kind;
  private final Path folder;
  private final Path work;
  private boolean committed;

  private OutputFolder(Storage storage, String given, ResultKind kind) {
    this.storage = storage;
    this.given = given;
    this.kind = kind;
    folder = storage.resolve(given);
    work = new Path(kind.mark(folder) + "-" + UUID.randomUUID());
  }

  /** Refuses a folder in which the result would take the place of something else. */
  public static OutputFolder claim(Storage storage, String given, ResultKind kind) {
    OutputFolder output = new OutputFolder(storage, given, kind);
    try {
      output.begin();
    } catch (UncheckedIOException e) {
      throw new UserError("--output " + given + " cannot be written: " + e.getMessage(), e);
    }
    return output;
  }

  private void begin() {
    if (storage.isFile(folder)) {
      throw refusal("is a file, and must be a folder");
    }
    for (Path part = Storage.real(folder); !part.isRoot(); part = part.getParent()) {
      if (part.getName().matches("runs|(earlier-)?visits")
          && storage.isFile(new Path(part.getParent(), "format"))) {
        throw refusal(
            "lies among the store's " + part.getName() + ", which no other command may change");
      }
    }
    Mark earlier = mark();
    if (!earlier.work.isEmpty()) {
      swap(earlier);
    }
    for (String entry : kind.entries()) {
      if (!Storage.real(new Path(folder, entry)).equals(new Path(Storage.real(folder), entry))) {
        throw refusal("has a symbolic link in the place of " + entry + ". Name another folder");
      }
      List<String> there = files(folder, entry);
      if (!there.isEmpty() && Collections.disjoint(there, Set.copyOf(earlier.files))) {
        throw notOurs(entry);
      }
    }
    storage.names(folder).stream()
        .filter(name -> name.startsWith(kind.mark(folder).getName() + "-"))
        .forEach(name -> storage.delete(new Path(folder, name)));
    storage.write(new Path(work, "begun"), new byte[0]);
    if (!storage.exists(kind.mark(folder))) {
      storage.replace(kind.mark(folder), Json.compact(mark()));
    }
  }

  /** Where to write the new result. */
  public Path draft() {
    return new Path(work, "new");
  }

  /** Where a part of the draft will be, as its user would type it. */
  public String show(Path inDraft) {
    return Storage.show(folder) + Storage.show(inDraft).substring(Storage.show(draft()).length());
  }

  /** Puts the draft in the place of the earlier result. */
  public void install() {
    if (!storage.exists(new Path(work, "begun"))) {
      throw refusal("has been taken over by another linkcov " + kind.command());
    }
    List<String> files = files(draft());
    Set<String> replaced = Set.copyOf(mark().files);
    Set<String> others = new HashSet<>(files(folder));
    others.removeAll(replaced);
    files.stream()
        .filter(others::contains)
        .findFirst()
        .ifPresent(
            file -> {
              throw notOurs(file);
            });
    storage.flush(draft());
    Mark mark = new Mark(files, work.getName(), List.copyOf(replaced));
    committed = true;
    storage.replace(kind.mark(folder), Json.compact(mark));
    swap(mark);
  }

  /** Each step can be done again, so the next command finishes renames that were cut off. */
  private void swap(Mark mark) {
    Path hidden = new Path(folder, new Path(mark.work).getName());
    Path old = new Path(hidden, "old");
    Path emptied = new Path(hidden, "emptied");
    Path notice = new Path(folder, "_UNFINISHED-" + kind.command());
    storage.write(notice, new byte[0]);
    if (!storage.exists(emptied) && storage.exists(hidden)) {
      kind.entries().forEach(entry -> move(new Path(folder, entry), new Path(old, entry)));
      storage.write(emptied, new byte[0]);
    }
    kind.entries()
        .forEach(entry -> move(new Path(hidden, "new/" + entry), new Path(folder, entry)));
    storage.delete(notice);
    Set<String> replaced = Set.copyOf(mark.replaced);
    files(old).stream()
        .filter(file -> !replaced.contains(file))
        .forEach(file -> storage.move(new Path(old + "/" + file), new Path(folder + "/" + file)));
    storage.replace(kind.mark(folder), Json.compact(new Mark(mark.files, "", List.of())));
    storage.delete(hidden);
  }

  /** An object store renames by copying, so a move that was cut off may have left both names. */
  private void move(Path from, Path to) {
    if (!storage.exists(from)) {
      return;
    }
    if (!storage.exists(to)) {
      storage.move(from, to);
      return;
    }
    if (!storage.isFile(from)) {
      storage
          .list(from)
          .forEach(inner -> move(inner.getPath(), new Path(to + "/" + inner.getPath().getName())));
    }
    storage.delete(from);
  }

  private Mark mark() {
    return storage.readText(kind.mark(folder)).equals(Optional.of(""))
        ? new Mark(
            files(folder).stream().filter(UNLISTED.asMatchPredicate()).toList(), "", List.of())
        : Json.read(storage, kind.mark(folder), Mark.class)
            .orElse(new Mark(List.of(), "", List.of()));
  }

  private List<String> files(Path root) {
    return kind.entries().stream().flatMap(entry -> files(root, entry).stream()).toList();
  }

  private List<String> files(Path root, String entry) {
    return storage.filesUnder(new Path(root, entry)).stream()
        .map(within -> entry + within)
        .toList();
  }

  private UserError notOurs(String entry) {
    return refusal(
        Text.format(
            "already has %s, which linkcov %s did not write. Name another folder",
            entry, kind.command()));
  }

  private UserError refusal(String cause) {
    return new UserError("--output " + given + " " + cause + ".");
  }

  /** Discards a draft that was not installed. */
  @Override
  public void close() {
    if (!committed) {
      storage.delete(work);
    }
  }
}
