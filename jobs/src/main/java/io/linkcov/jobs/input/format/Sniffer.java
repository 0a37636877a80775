package io.linkcov.jobs.input.format;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.bytes.SnapshotSigns;
import io.linkcov.jobs.input.bytes.Snapshots;
import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Search;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Layouts;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.rule.Filters;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Origin;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Works out which tables a file holds, and how each is to be read. */
public final class Sniffer {
  /**
   * What a file holds.
   *
   * @param ignored the members and sheets that are no logs
   * @param unknown the tables of no known layout, in a file that may be no log at all
   * @param unreadPositions the tables of positions, where there is no feed to place them on
   */
  public record Found(
      List<LogFormat> formats,
      List<String> ignored,
      List<Sheet> unknown,
      List<LogFormat> unreadPositions,
      List<String> brokenSnapshots)
      implements Serializable {
    public Found() {
      this(
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>());
    }
  }

  /** A table of no known layout. */
  public static final class UnknownLayout extends Exception {
    private static final long serialVersionUID = 1;

    public final Sheet sheet;
    public final UserError error;

    public UnknownLayout(Sheet sheet, UserError error) {
      super(error);
      this.sheet = sheet;
      this.error = error;
    }
  }

  private final Storage storage;
  private final LogSettings settings;
  private final Search search;

  /** Thousands of files share a few headers. */
  private final Map<List<String>, Mapping> mappings = new HashMap<>();

  private final Map<List<String>, Mapping> snapshotMappings = new HashMap<>();

  /** Looks no further than {@code mostBytes} for a file's encoding. */
  public Sniffer(Storage storage, LogSettings settings, long mostBytes) {
    this.storage = storage;
    this.settings = settings;
    this.search = new Search(settings.encoding(), false, mostBytes, this::fit);
  }

  /** Refuses a file with a table that cannot be read. */
  public Found sniff(LogFile file) {
    try {
      return examine(file);
    } catch (UnknownLayout e) {
      throw e.error;
    }
  }

  public Found examine(LogFile file) throws UnknownLayout {
    Found found = new Found();
    try {
      for (Content content :
          Content.of(file)
              .unpacked(
                  storage, members -> NotLogs.without(storage, members, found.ignored::add))) {
        add(content, found);
      }
      return found;
    } catch (UserError e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (!cutSnapshot(Content.of(file))) {
        throw Containers.unreadable(file.name(), e);
      }
      found.brokenSnapshots.add(file.name());
      return found;
    }
  }

  /** Takes a file whose compression could not be undone. */
  private boolean cutSnapshot(Content content) {
    try {
      if (SnapshotSigns.named(content)) {
        Snapshots.requireReadable(storage, content);
      }
      return SnapshotSigns.named(content);
    } catch (IOException e) {
      return false;
    }
  }

  private void add(Content content, Found found) throws IOException, UnknownLayout {
    List<Sheet> sheets = Containers.sheets(storage, content, search);
    // Workbooks have sheets of notes, and folders have JSON files of all kinds.
    boolean mayBeOther =
        content.baseName().matches("(?s).*\\.json(\\.(gz|bz2|zst))?")
            || sheets.stream().anyMatch(sheet -> mapping(sheet.header()).complete());
    for (Sheet sheet : sheets) {
      Mapping mapping = sheet.snapshots() ? ofSnapshots(sheet.header()) : mapping(sheet.header());
      if (NotLogs.otherTidesTable(sheet, mapping)) {
        found.ignored.add(sheet.name());
      } else if (!mapping.complete() && mayBeOther && !NotLogs.meantAsLog(mapping)) {
        found.unknown.add(sheet);
      } else {
        check(sheet, mapping);
        refuseUnread(sheet, mapping);
        (unread(mapping) ? found.unreadPositions : found.formats)
            .add(format(content, sheet, mapping));
      }
    }
  }

  private boolean unread(Mapping mapping) {
    return mapping.layout().positions() && settings.feed() == null;
  }

  private LogFormat format(Content content, Sheet sheet, Mapping mapping) throws IOException {
    boolean plainTimes = sheet.snapshots() || (unread(mapping) && mapping.layout().tides());
    LogSettings used = LogFormat.settings(settings, mapping);
    return new LogFormat(
        content,
        sheet,
        mapping,
        plainTimes || DateOrder.dayFirst(storage, used, sheet, mapping),
        !plainTimes && GtfsTimes.isGtfs(storage, used, sheet, mapping));
  }

  /** Of a table of Spark's catalog, which must be a log. */
  public Mapping mapping(Sheet table) throws UnknownLayout {
    Mapping mapping = mapping(table.header());
    check(table, mapping);
    refuseUnread(table, mapping);
    return mapping;
  }

  public Mapping mappingOrRefuse(Sheet table) {
    try {
      return mapping(table);
    } catch (UnknownLayout e) {
      throw e.error;
    }
  }

  /** Takes some rows of such a table. */
  public LogFormat format(Sheet table) {
    return Storage.unchecked(
        () -> format(Content.of(new LogFile(table.name(), 0, 0)), table, mappingOrRefuse(table)));
  }

  private static void check(Sheet sheet, Mapping mapping) throws UnknownLayout {
    try {
      mapping.orRefuse(new Origin(sheet.name(), sheet.headerLine()));
    } catch (UserError e) {
      if (mapping.complete() || sheet.header().size() > Limits.COLUMNS) {
        throw e;
      }
      throw new UnknownLayout(sheet, e);
    }
  }

  /** A column that has no text matters only where it is used. */
  private void refuseUnread(Sheet sheet, Mapping mapping) {
    Stream.concat(
            mapping.columns().values().stream(),
            Filters.columns(settings).stream().map(mapping::find))
        .filter(column -> column >= 0)
        .map(sheet.header()::get)
        .filter(sheet.unread()::containsKey)
        .findFirst()
        .ifPresent(
            name -> {
              throw new UserError(
                  Text.format(
                      "%s: the column %s holds %s, which linkcov does not read. Save it as plain"
                          + " text, numbers or times, or name another column in logs.columns.",
                      sheet.name(), Text.quote(name), sheet.unread().getOrDefault(name, "")));
            });
  }

  /** Where no line fits, the error should list a likely header, and not a title or a row. */
  private int fit(List<String> header) {
    Mapping mapping = mapping(header);
    int words =
        (int)
            header.stream().filter(name -> name.codePoints().anyMatch(Character::isLetter)).count();
    return mapping.complete()
        ? Search.FITS
        : Set.copyOf(mapping.columns().values()).size() * (Limits.COLUMNS + 2) + words;
  }

  private Mapping mapping(List<String> header) {
    return mappings.computeIfAbsent(
        header, names -> withoutUnused(Mapping.best(Layouts.ALL, names, settings.columns())));
  }

  private Mapping withoutUnused(Mapping mapping) {
    return mapping.without(settings.usesDirection() ? Set.of() : Set.of(Field.DIRECTION));
  }

  /** The user's column names are those of the user's own files. */
  private Mapping ofSnapshots(List<String> header) {
    return snapshotMappings.computeIfAbsent(
        header, names -> withoutUnused(Mapping.best(Layouts.REALTIME, names, Map.of())));
  }
}
