package io.linkcov.jobs.input;

import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.ColumnGuess;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.pattern.Timetable;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.functions;

/** Shows how files would be read, from their first rows alone. Only a table needs Spark. */
public final class Inspection {
  private static final long SCANNED_BYTES = 4L << 20;
  private static final int PARSED_ROWS = 2000;
  private static final int SHOWN_ROWS = 5;
  private static final int MOST_FILES = 200;

  private final Storage storage;
  private final LogSettings settings;
  private final Timetable timetable;
  private final Terminal terminal;

  public Inspection(Storage storage, LogSettings settings, Timetable timetable, Terminal terminal) {
    this.timetable = timetable;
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
      Sniffer.Found found = look(sniffer, logs.get(i));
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
    kinds.values().forEach(this::show);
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
      show(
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

  private Sniffer.Found look(Sniffer sniffer, LogFile file) {
    try {
      return sniffer.look(file);
    } catch (Sniffer.UnknownLayout e) {
      suggest(e.sheet);
      throw e.error;
    }
  }

  private void suggest(Sheet sheet) {
    List<String[]> first = new ArrayList<>();
    try (Rows rows = sheet.open(storage)) {
      for (Rows.Cells row = rows.next();
          row != null && first.size() < PARSED_ROWS;
          row = rows.next()) {
        first.add(row.values());
      }
    } catch (IOException e) {
      throw Containers.unreadable(sheet.name(), e);
    }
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

  private boolean hasRows(LogFormat format) {
    try (Rows rows = format.sheet().open(storage)) {
      return rows.next() != null;
    } catch (IOException e) {
      throw Containers.unreadable(format.sheet().name(), e);
    }
  }

  private void show(List<LogFormat> alike) {
    LogFormat format = alike.stream().filter(this::hasRows).findFirst().orElse(alike.get(0));
    FileCounts counts = new FileCounts();
    VisitParser parser = new VisitParser(format, settings, counts);
    List<Visit> visits = new ArrayList<>();
    try (Rows rows = format.sheet().open(storage)) {
      for (Rows.Cells row = rows.next();
          row != null && counts.rows < PARSED_ROWS;
          row = rows.next()) {
        parser.parse(row).ifPresent(visits::add);
      }
      visits.addAll(parser.finish());
      visits.sort(Comparator.comparing(Visit::origin));
      counts.notices.addAll(rows.notices());
    } catch (IOException e) {
      throw Containers.unreadable(format.sheet().name(), e);
    }
    Mapping mapping = format.mapping();
    ZoneId zone = LogFormat.settings(settings, mapping).zone();
    boolean positions = mapping.layout().positions();
    terminal.print(
        "%n%s%s",
        Text.printable(format.sheet().name()),
        alike.size() > 1 ? " and " + (alike.size() - 1) + " like it" : "");
    terminal.print("  layout    %s", mapping.layout().title());
    terminal.print("  encoding  %s", format.savedAs());
    terminal.print(
        "  times     %s; %s",
        counts.timeForms().isEmpty() ? "none read" : String.join(", ", counts.timeForms()),
        zone == null ? "no time-zone set" : "time-zone " + zone);
    if (!mapping.has(Field.ROUTE_ID)) {
      terminal.print(
          "  routes    from %s", mapping.layout().tides() ? "trips_performed" : "--gtfs");
    }
    TextTable columns = new TextTable("field", "column");
    mapping.columns().keySet().forEach(field -> columns.add(field.key(), mapping.name(field)));
    terminal.print(
        "%n%s%n%s",
        columns.toString().indent(2),
        (positions ? positionsTable(visits) : table(visits)).toString().indent(2).stripTrailing());
    terminal.print(
        "%n  %,d of the first %s can be used.", visits.size(), Text.count(counts.rows, "row"));
    if (timetable.feeds().isEmpty() && positions) {
      terminal.print("  A run needs --gtfs FEED too, to place these positions along their trips.");
    } else if (!timetable.feeds().isEmpty()) {
      terminal.print(
          "  %,d of those have a trip id of the GTFS feed.",
          visits.stream()
              .filter(
                  visit ->
                      timetable.feeds().stream()
                          .anyMatch(
                              feed ->
                                  feed.trip(visit.tripId())
                                      .or(() -> feed.trip(visit.remarks().scheduledTripId()))
                                      .isPresent()))
              .count());
      Predicate<String> hasRoute = timetable.hasRoute();
      terminal.print(
          positions
              ? "  %,d have a route of the feed."
              : "  %,d have a route of the feed, and %,d a stop of it.",
          visits.stream().filter(visit -> hasRoute.test(visit.route().routeId())).count(),
          visits.stream().filter(visit -> timetable.hasStop(visit.stopId())).count());
    }
    for (Notice notice : counts.closed(format.content().file(), settings).notices().totals()) {
      terminal.print(
          "  %s: %,d, such as %s",
          notice.code().code(),
          notice.count(),
          Text.printable(notice.examples().get(0).toString()));
    }
  }

  private static TextTable table(List<Visit> visits) {
    TextTable table =
        new TextTable(
            "line",
            "date",
            "route",
            "direction",
            "trip",
            "vehicle",
            "stop",
            "name",
            "arrival",
            "departure");
    for (Visit visit : visits.subList(0, Math.min(SHOWN_ROWS, visits.size()))) {
      table.add(
          visit.origin().line(),
          visit.date(),
          visit.route().routeId(),
          visit.route().direction(),
          visit.tripId(),
          visit.vehicleId(),
          visit.stopId(),
          visit.stopName(),
          time(visit, visit.times().arrival()),
          time(visit, visit.times().departure()));
    }
    return table;
  }

  private static TextTable positionsTable(List<Visit> positions) {
    TextTable table =
        new TextTable("line", "date", "route", "trip", "vehicle", "time", "latitude", "longitude");
    for (Visit position : positions.subList(0, Math.min(SHOWN_ROWS, positions.size()))) {
      Place place = Objects.requireNonNull(position.remarks().place());
      table.add(
          position.origin().line(),
          position.date(),
          position.route().routeId(),
          position.tripId(),
          position.vehicleId(),
          time(position, position.time()),
          Text.format("%.5f", place.latitude()),
          Text.format("%.5f", place.longitude()));
    }
    return table;
  }

  private static String time(Visit visit, long millis) {
    return millis == Times.NONE || visit.listsTrip()
        ? ""
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME
            .format(visit.times().local(millis))
            .replace('T', ' ');
  }
}
