package io.linkcov.jobs.logs;

import io.linkcov.jobs.logs.container.Limits;
import io.linkcov.jobs.logs.container.Rows;
import io.linkcov.jobs.logs.layout.Field;
import io.linkcov.jobs.logs.layout.LogLayout;
import io.linkcov.jobs.logs.layout.Malformed;
import io.linkcov.jobs.logs.layout.Mapping;
import io.linkcov.jobs.logs.time.Moment;
import io.linkcov.jobs.settings.LogSettings;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Origin;
import io.linkcov.visit.RouteDirection;
import io.linkcov.visit.Times;
import io.linkcov.visit.Visit;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns each row of one file into a visit, or counts it under a notice. */
final class VisitParser {

  /** NA and the like can be real ids. */
  private static final Set<String> NO_ID = Set.of("NULL", "null", "\\N");

  private static final Pattern ROUNDED_ID = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d\\d");

  private static final String IN_SERVICE = "in service";

  private final LogFormat format;
  private final RowTimes clock;
  private final Mapping mapping;
  private final LogSettings settings;
  private final FileCounts counts;
  private final String file;

  VisitParser(LogFormat format, LogSettings settings, FileCounts counts) {
    this.format = format;
    this.clock = new RowTimes(format, settings, counts);
    this.mapping = format.mapping();
    this.settings = settings;
    this.counts = counts;
    this.file = format.file().name();
  }

  /** A row of TIDES's trips_performed becomes a visit without a stop, to be joined later. */
  Optional<Visit> parse(Rows.Cells row) {
    counts.rows++;
    Origin origin = new Origin(file, row.line());
    String[] cells = rejoined(row.values());
    try {
      Optional<NoticeCode> reason = reasonToSkip(cells, row.whole());
      if (reason.isPresent()) {
        counts.notices.add(reason.get(), mapping.of(Field.ROUTE_ID, cells), 1, origin, "");
        return Optional.empty();
      }
      Visit visit = visit(cells, origin, row.whole());
      counts.keep(visit);
      return Optional.of(visit);
    } catch (Malformed e) {
      // Its cells may have shifted, so the one under the route's name is not trusted.
      boolean header =
          Arrays.stream(cells)
              .map(Mapping::normalise)
              .toList()
              .equals(mapping.header().stream().map(Mapping::normalise).toList());
      counts.notices.add(
          header ? NoticeCode.REPEATED_HEADER : NoticeCode.MALFORMED_ROW,
          "",
          1,
          origin,
          header ? "" : String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** The paper's "20161202, 05:47:08" falls into two cells where it is not quoted. */
  private String[] rejoined(String[] cells) {
    Integer at = mapping.columns().get(Field.EVENT_TIME);
    if (at == null || cells.length != mapping.header().size() + 1 || !cells[at].matches("\\d{8}")) {
      return cells;
    }
    List<String> joined = new ArrayList<>(List.of(cells));
    joined.set(at, cells[at] + " " + joined.remove(at + 1));
    return joined.toArray(String[]::new);
  }

  private Optional<NoticeCode> reasonToSkip(String[] cells, boolean whole) throws Malformed {
    checkWidth(cells, whole);
    String status = mapping.of(Field.STATUS, cells).toLowerCase(Locale.ROOT);
    if (mapping.layout() == LogLayout.TIDES_TRIPS) {
      boolean serves =
          RowTimes.absent(status) || status.equals(IN_SERVICE) || status.equals("trip_type");
      return serves ? Optional.empty() : Optional.of(NoticeCode.NOT_IN_SERVICE);
    }
    if (status.equals("skipped")) {
      return Optional.of(NoticeCode.MARKED_SKIPPED);
    }
    for (Field field : Field.TIMES) {
      if (!RowTimes.absent(mapping.of(field, cells))) {
        // TransitMatters also logs predictions.
        boolean predicted = mapping.of(Field.EVENT_TYPE, cells).matches("PR[AD]");
        return predicted ? Optional.of(NoticeCode.OTHER_EVENT) : Optional.empty();
      }
    }
    return Optional.of(NoticeCode.NO_TIME);
  }

  /** Spreadsheets add and drop empty cells at the end of a row. Any other difference is damage. */
  private void checkWidth(String[] cells, boolean whole) throws Malformed {
    int width = mapping.header().size();
    boolean fits = whole || cells.length >= width;
    for (int i = width; i < cells.length; i++) {
      fits &= cells[i].isEmpty();
    }
    if (cells.length < width) {
      for (Map.Entry<Field, Integer> column : mapping.columns().entrySet()) {
        fits &=
            column.getValue() < cells.length
                || column.getKey() == Field.DEPARTURE_TIME
                || column.getKey() == Field.STATUS;
      }
    }
    if (!fits) {
      throw new Malformed(
          Text.format("it has %s, and the header has %d", Text.count(cells.length, "cell"), width));
    }
  }

  private Visit visit(String[] cells, Origin origin, boolean whole) throws Malformed {
    boolean ofTrip = mapping.layout() == LogLayout.TIDES_TRIPS;
    String route = text(Field.ROUTE_ID, cells);
    String stop = text(Field.STOP_ID, cells);
    String vehicle = text(Field.VEHICLE_ID, cells);
    String trip = tripId(cells, origin);
    LocalDate date = clock.serviceDate(cells);
    if (stop.isEmpty() && !ofTrip) {
      throw new Malformed("it has no stop");
    }
    if (trip.isEmpty() && (ofTrip || route.isEmpty() || vehicle.isEmpty())) {
      throw new Malformed(
          route.isEmpty() ? "it has no route" : "it has neither a trip nor a vehicle");
    }
    RouteDirection line = new RouteDirection(route, text(Field.DIRECTION, cells));
    if (ofTrip) {
      if (date == null) {
        throw new Malformed("it has no service date");
      }
      Times midnight =
          new Times(1000 * date.atStartOfDay().toEpochSecond(ZoneOffset.UTC), Times.NONE, 0);
      return new Visit(
          line, trip, vehicle, "", "", Visit.NO_SEQUENCE, midnight, date, Visit.Doubt.NONE, origin);
    }
    Moment arrival = clock.moment(Field.ARRIVAL_TIME, cells, date, whole);
    Moment departure = clock.moment(Field.DEPARTURE_TIME, cells, date, whole);
    Moment event = clock.moment(Field.EVENT_TIME, cells, date, whole);
    if (event != null && arrives(cells)) {
      arrival = event;
    } else if (event != null) {
      departure = event;
    }
    Moment first = Objects.requireNonNull(arrival != null ? arrival : departure);
    Times times =
        new Times(
            arrival == null ? Times.NONE : arrival.millis(),
            RowTimes.departure(first, departure),
            first.offset());
    return new Visit(
        line,
        trip,
        vehicle,
        stop,
        text(Field.STOP_NAME, cells),
        sequence(cells),
        times,
        date,
        first.doubt(),
        origin);
  }

  private String text(Field field, String[] cells) throws Malformed {
    String text = mapping.of(field, cells);
    if (text.length() > Limits.VALUE_LENGTH) {
      throw new Malformed(
          mapping.name(field) + " is longer than " + Limits.VALUE_LENGTH + " characters");
    }
    if (text.indexOf('\uFFFD') >= 0 || text.indexOf(0) >= 0) {
      throw new Malformed(
          mapping.name(field) + " has bytes that are not " + format.encoding() + " text");
    }
    return NO_ID.contains(text) ? "" : field == Field.STOP_NAME ? text : withoutPoint(text);
  }

  /**
   * pandas writes 7 as 7.0 in any file where the column has a gap, which would make it two routes.
   */
  private static String withoutPoint(String text) {
    return text.endsWith(".0") && text.matches("(0|[1-9]\\d*)\\.0")
        ? text.substring(0, text.length() - 2)
        : text;
  }

  private String tripId(String[] cells, Origin origin) throws Malformed {
    String id = text(Field.TRIP_ID, cells);
    if (id.indexOf('+') < 0 || !ROUNDED_ID.matcher(id).matches()) {
      return id;
    }
    if (!mapping.has(Field.VEHICLE_ID) || !mapping.has(Field.ROUTE_ID)) {
      throw new UserError(
          Text.format(
              "%s: the trip id %s has been rounded by a spreadsheet, and the log has no vehicle and"
                  + " route to tell trips apart by. Export it again with ids as text.",
              origin, Text.quote(id)));
    }
    counts.noteOnce(
        NoticeCode.DESTROYED_TRIP_IDS, origin, Text.quote(id) + ", so trips are cut by vehicle");
    return "";
  }

  private boolean arrives(String[] cells) throws Malformed {
    String event = withoutPoint(mapping.of(Field.EVENT_TYPE, cells)).toLowerCase(Locale.ROOT);
    if (!mapping.has(Field.EVENT_TYPE) || settings.arrivalEvents().contains(event)) {
      return true;
    }
    if (settings.departureEvents().contains(event)) {
      return false;
    }
    throw Malformed.value(
        mapping,
        Field.EVENT_TYPE,
        cells,
        "is in neither logs.arrival-events nor logs.departure-events");
  }

  private int sequence(String[] cells) throws Malformed {
    String text = mapping.of(Field.STOP_SEQUENCE, cells);
    try {
      double value =
          RowTimes.absent(text) ? Visit.NO_SEQUENCE : Double.parseDouble(text.replace(',', '.'));
      if (value == (int) value && value >= Visit.NO_SEQUENCE) {
        return (int) value;
      }
    } catch (NumberFormatException e) {
      throw Malformed.value(mapping, Field.STOP_SEQUENCE, cells, "is not a number");
    }
    throw Malformed.value(mapping, Field.STOP_SEQUENCE, cells, "is not a whole number");
  }
}
