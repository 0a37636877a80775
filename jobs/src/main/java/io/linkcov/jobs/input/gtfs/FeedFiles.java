package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Search;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.OwnResults;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files of one feed. They go through the code that reads logs, as they are saved as carelessly.
 */
final class FeedFiles {
  /** Takes one row, or says what is wrong with it. */
  interface Action {
    void take(FeedRow row) throws Malformed;
  }

  private static final Pattern TABLE =
      Pattern.compile("([a-z_]+)\\.(?:txt|csv)(?:\\.(?:gz|bz2|zst))?");

  /** A feed's files lie in its folder, or in one folder or archive for each of its versions. */
  private static final int FOLDER_DEPTH = 1;

  private final Storage storage;
  private final String name;
  private final String encoding;
  private final Map<String, Content> tables = new HashMap<>();
  private final Notices notices = new Notices();

  private FeedFiles(Storage storage, String name, String encoding) {
    this.storage = storage;
    this.name = name;
    this.encoding = encoding;
  }

  /** One for each folder that has a {@code trips.txt}, in the order of their names. */
  static List<FeedFiles> at(Storage storage, Path path, String encoding) throws IOException {
    SortedMap<String, FeedFiles> byFolder = new TreeMap<>();
    List<Content> all = contents(storage, storage.of(path).getFileStatus(path), 0);
    OwnResults results = new OwnResults(storage);
    // A proposal is no version of the agency's feed. It is read only where the path names it alone.
    List<Content> others =
        all.stream().filter(content -> !results.include(content.file().location())).toList();
    for (Content content : others.isEmpty() ? all : others) {
      Matcher table = TABLE.matcher(content.baseName());
      String folder = content.name().substring(0, content.name().lastIndexOf('/'));
      if (table.matches()
          && byFolder
                  .computeIfAbsent(folder, f -> new FeedFiles(storage, f, encoding))
                  .tables
                  .put(table.group(1), content)
              != null) {
        throw new UserError(
            folder + " has two files for GTFS's " + table.group(1) + ".txt. Remove one.");
      }
    }
    return byFolder.values().stream().filter(files -> files.tables.containsKey("trips")).toList();
  }

  /** One file, whatever its name, as the given table. */
  static FeedFiles ofOne(Storage storage, Path path, String table, String encoding)
      throws IOException {
    FileStatus entry = storage.of(path).getFileStatus(path);
    FeedFiles files = new FeedFiles(storage, Storage.show(path), encoding);
    Content.of(LogFile.of(entry))
        .unpacked(
            storage,
            members ->
                members.stream()
                    .filter(member -> member.baseName().startsWith(table + "."))
                    .toList())
        .forEach(content -> files.tables.put(table, content));
    return files;
  }

  private static List<Content> contents(Storage storage, FileStatus entry, int depth)
      throws IOException {
    if (!entry.isDirectory()) {
      Content file = Content.of(LogFile.of(entry));
      return depth == 0 || wanted(file)
          ? file.unpacked(storage, members -> members.stream().filter(FeedFiles::wanted).toList())
          : List.of();
    }
    List<FileStatus> entries = depth > FOLDER_DEPTH ? List.of() : storage.list(entry.getPath());
    // What else lies in a feed's own folder, such as the zip that it came in, is no part of it.
    boolean feed = entries.stream().anyMatch(inner -> fileName(inner).startsWith("trips."));
    List<Content> all = new ArrayList<>();
    for (FileStatus inner : entries) {
      if (!feed || TABLE.matcher(fileName(inner)).matches()) {
        all.addAll(contents(storage, inner, depth + 1));
      }
    }
    return all;
  }

  private static String fileName(FileStatus entry) {
    return entry.getPath().getName().toLowerCase(Locale.ROOT);
  }

  private static boolean wanted(Content file) {
    return TABLE.matcher(file.baseName()).matches() || file.baseName().matches("[^.].*\\.zip");
  }

  /** The same files, with notices of their own. */
  FeedFiles again() {
    FeedFiles files = new FeedFiles(storage, name, encoding);
    files.tables.putAll(tables);
    return files;
  }

  String name() {
    return name;
  }

  boolean has(String table) {
    return tables.containsKey(table);
  }

  List<Notice> notices() {
    return notices.all();
  }

  /** All files that lie beside its {@code trips.txt}, whatever they hold. */
  List<Content> allFiles() throws IOException {
    Content trips = Objects.requireNonNull(tables.get("trips"));
    List<Content> all = new ArrayList<>(tables.values());
    Predicate<Content> other =
        file ->
            file.name().substring(0, file.name().lastIndexOf('/')).equals(name)
                && !TABLE.matcher(file.baseName()).matches()
                && !file.baseName().matches("[._].*|.*\\.zip");
    if (trips.file().name().startsWith(name + "/")) {
      storage.list(trips.file().location().getParent()).stream()
          .filter(FileStatus::isFile)
          .map(entry -> Content.of(LogFile.of(entry)))
          .filter(other)
          .forEach(all::add);
    } else {
      Content.of(trips.file())
          .unpacked(
              storage,
              members -> {
                members.stream().filter(other).forEach(all::add);
                return members.stream()
                    .filter(member -> member.baseName().endsWith(".zip"))
                    .toList();
              });
    }
    all.sort(Comparator.comparing(Content::name));
    return all;
  }

  /** The name that GTFS gives a file. */
  static String standardName(Content file) {
    Matcher table = TABLE.matcher(file.baseName());
    return table.matches()
        ? table.group(1) + ".txt"
        : file.name().substring(file.name().lastIndexOf('/') + 1);
  }

  /**
   * Passes on each row of a table, if the feed has it. Refuses a header without a needed column.
   */
  void read(String table, List<String> needed, Action action) throws IOException {
    Content content = tables.get(table);
    if (content == null) {
      return;
    }
    List<String> wanted = needed.stream().map(Mapping::normalise).toList();
    ToIntFunction<List<String>> fit =
        header -> {
          long found =
              header.stream().map(Mapping::normalise).distinct().filter(wanted::contains).count();
          return found == wanted.size() ? Search.FITS : (int) found;
        };
    for (Sheet sheet :
        Containers.sheets(storage, content, new Search(encoding, true, Long.MAX_VALUE, fit))) {
      if (fit.applyAsInt(sheet.header()) != Search.FITS) {
        throw new UserError(
            new Origin(sheet.name(), sheet.headerLine())
                + ": the header needs the columns "
                + String.join(", ", needed)
                + ".");
      }
      if (!sheet.guessedEncoding().isEmpty()) {
        notices.addFile(NoticeCode.GUESSED_ENCODING, sheet.name(), sheet.guessedEncoding());
      }
      read(sheet, action);
    }
  }

  private void read(Sheet sheet, Action action) throws IOException {
    FeedRow row = new FeedRow(sheet);
    Notice.Example first = null;
    long all = 0;
    long flawed = 0;
    try (Rows rows = sheet.open(storage)) {
      for (Rows.Cells cells = rows.next(); cells != null; cells = rows.next()) {
        all++;
        try {
          if (row.moveTo(cells)) {
            action.take(row);
          }
        } catch (Malformed e) {
          flawed++;
          first =
              first != null
                  ? first
                  : new Notice.Example(
                      new Origin(sheet.name(), cells.line()), String.valueOf(e.getMessage()));
        }
      }
    }
    if (first != null) {
      String share = Text.format(" (%,d of the file's %,d rows are flawed)", flawed, all);
      if (2 * flawed > all) {
        throw new UserError(first + share + ". Mend the feed, or fetch it again.");
      }
      notices.add(NoticeCode.FLAWED_FEED_FILE, "", 1, first.origin(), first.detail() + share);
    }
  }

  FeedCopy copy(Content file) {
    return new FeedCopy(storage, file, TABLE.matcher(file.baseName()).matches(), encoding);
  }

  /** Notes a flaw that shows only once a whole table has been read. */
  void flaw(String table, String detail) {
    notices.addFile(
        NoticeCode.FLAWED_FEED_FILE, Objects.requireNonNull(tables.get(table)).name(), detail);
  }
}
