package io.linkcov.jobs.input;

import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.input.layout.ColumnGuess;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.trips.pattern.Timetable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.functions;

/** Shows how files would be read, from their first rows alone. Only a table needs Spark. */
public final class Inspection {
  private static final long SCANNED_BYTES = 4L << 20;
  private static final int MOST_FILES = 200;

  private final Storage storage;
  private final LogSettings settings;
  private final FormatPreview preview;
  private final Terminal terminal;

  public Inspection(Storage storage, LogSettings settings, Timetable timetable, Terminal terminal) {
    this.preview = new FormatPreview(storage, settings, timetable, terminal);
    this.storage = storage;
    this.settings = settings;
    this.terminal = terminal;
  }

  /** A file's column names, for a message. */
  public static String columns(Storage storage, LogSettings settings, LogFile file) {
    return new Sniffer(storage, settings, SCANNED_BYTES)
        .sniff(file).formats().stream()
            .findFirst()
            .map(format -> Text.some(format.mapping().header(), 30))
            .orElse("none");
  }

  /** Shows one file of each kind. Refuses what a run would, as far as the first rows tell. */
  public void show(InputFiles input) {
    List<LogFile> logs = input.logs();
    int step = (logs.size() + MOST_FILES - 1) / MOST_FILES;
    Sniffer sniffer = new Sniffer(storage, settings, SCANNED_BYTES);
    Map<String, List<LogFormat>> kinds = new LinkedHashMap<>();
    List<String> empty = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    List<String> ignored = new ArrayList<>(input.ignored());
    List<Sheet> unknown = new ArrayList<>();
    Set<String> nameShapes = new HashSet<>();
    for (int i = 0; i < logs.size(); i++) {
      // Files of two kinds may take turns, so the first of each kind of name is looked at too.
      boolean newShape =
          nameShapes.size() < MOST_FILES
              && nameShapes.add(logs.get(i).path().replaceAll("\\d+", ""));
      if (i % step != 0 && !newShape) {
        continue;
      }
      Sniffer.Found found = examine(sniffer, logs.get(i));
      for (LogFormat format :
          Stream.concat(found.formats().stream(), found.unreadPositions().stream()).toList()) {
        kinds
            .computeIfAbsent(format.savedAs() + format.mapping(), k -> new ArrayList<>())
            .add(format);
      }
      ignored.addAll(found.ignored());
      unknown.addAll(found.unknown());
      broken.addAll(found.brokenSnapshots());
      if (found.equals(new Sniffer.Found())) {
        empty.add(logs.get(i).name());
      }
    }
    terminal.print(
        "%s, %,.1f MB%s",
        Text.count(logs.size(), "log file"),
        logs.stream().mapToLong(LogFile::size).sum() / 1e6,
        step > 1 ? ", of which one in " + step + " was looked at" : "");
    kinds.values().forEach(preview::show);
    list("Empty", empty);
    list("Broken snapshots", broken);
    list("Not logs, by their names", ignored);
    list("Of no known layout, and left out", unknown.stream().map(Sheet::name).toList());
    if (kinds.isEmpty() && !unknown.isEmpty()) {
      suggest(unknown.get(0));
      throw new UserError(
          unknown.get(0).name()
              + ": its columns are of no known layout. Name them in logs.columns.");
    }
  }

  /** Shows a table of Spark's catalog, from some of its rows. */
  public void show(CatalogTable table) {
    Sniffer sniffer = new Sniffer(storage, settings, SCANNED_BYTES);
    try {
      preview.show(
          List.of(
              sniffer.format(
                  TableSample.of(
                      table,
                      functions.lit(true),
                      sniffer.mapping(TableSample.empty(table, table.name()))))));
    } catch (Sniffer.UnknownLayout e) {
      suggest(TableSample.first(table));
      throw e.error;
    }
  }

  private Sniffer.Found examine(Sniffer sniffer, LogFile file) {
    try {
      return sniffer.examine(file);
    } catch (Sniffer.UnknownLayout e) {
      suggest(e.sheet);
      throw e.error;
    }
  }

  private void suggest(Sheet sheet) {
    List<String[]> first =
        sheet.first(storage, FormatPreview.PARSED_ROWS).stream().map(Rows.Cells::values).toList();
    terminal.print(
        "# A guess at the columns of %s, which has not been applied.%n# Check it, save it in a"
            + " file, and pass that with --config.%n%s",
        Text.printable(sheet.name()), ColumnGuess.block(sheet.header(), first));
  }

  private void list(String title, List<String> files) {
    if (!files.isEmpty()) {
      terminal.print("%n%s: %s", title, Text.printable(Text.some(files, 5)));
    }
  }
}
