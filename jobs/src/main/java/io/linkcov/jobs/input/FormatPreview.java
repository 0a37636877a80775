package io.linkcov.jobs.input;

import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.parse.VisitParser;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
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
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Shows how one kind of file is read: its columns, its first visits, and what was set aside. */
record FormatPreview(
    Storage storage, LogSettings settings, Timetable timetable, Terminal terminal) {
  static final int PARSED_ROWS = 2000;
  private static final int SHOWN_ROWS = 5;

  void show(List<LogFormat> alike) {
    LogFormat format =
        alike.stream()
            .filter(one -> !one.sheet().first(storage, 1).isEmpty())
            .findFirst()
            .orElse(alike.get(0));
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
      // A row that takes back an earlier one is stored, but is no visit.
      visits.removeIf(visit -> visit.remarks().unwanted() != null);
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
