package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.rule.LiveMarks;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a row of GTFS-Realtime's trip updates into a visit, which may still be a prediction. */
final class UpdateParser {
  /** Each snapshot predicts every stop ahead. Those further off than this can never count. */
  private static final long FAR_AHEAD = Duration.ofMinutes(5).toMillis();

  /** Of those, an update's first few are kept all the same, since they take back earlier times. */
  private static final int FAR_STOPS_KEPT = 2;

  private final Mapping mapping;
  private final RowIds ids;
  private final RowTimes rowTimes;
  private final LiveMarks marks;

  private List<Object> lastUpdate = List.of();
  private int farStops;

  UpdateParser(Mapping mapping, RowIds ids, RowTimes rowTimes) {
    this.mapping = mapping;
    this.ids = ids;
    marks = new LiveMarks(mapping);
    this.rowTimes = rowTimes;
  }

  Optional<Visit> parse(String[] cells, Origin origin, boolean whole, Notices notices)
      throws Malformed {
    RouteDirection route =
        new RouteDirection(ids.unrounded(Field.ROUTE_ID, cells), ids.text(Field.DIRECTION, cells));
    String trip = trip(cells);
    String stop = ids.unrounded(Field.STOP_ID, cells);
    int sequence = ids.sequence(cells);
    if (trip.isEmpty() || (stop.isEmpty() && sequence == Visit.NO_SEQUENCE)) {
      throw new Malformed(trip.isEmpty() ? "it has no trip" : "it has no stop");
    }
    LocalDate date = rowTimes.serviceDate(cells);
    // A feed may list a trip days before it runs, so these times are not held to its date.
    Moment published = moment(Field.FEED_TIMESTAMP, cells, whole);
    Moment heard = moment(Field.UPDATE_TIMESTAMP, cells, whole);
    Moment arrival = rowTimes.moment(Field.ARRIVAL_TIME, cells, date, whole);
    Moment departure = rowTimes.moment(Field.DEPARTURE_TIME, cells, date, whole);
    Moment first = arrival != null ? arrival : departure;
    String start = ids.text(Field.TRIP_START_TIME, cells);
    if (published == null
        || (first != null
            && farAhead(List.of(trip, start, published), first.millis() - published.millis()))) {
      notices.add(
          NoticeCode.NOT_MEASURED,
          route.routeId(),
          1,
          origin,
          published == null ? "its snapshot has no time" : "");
      return Optional.empty();
    }
    TripUpdate update =
        marks.update(
            cells,
            heard == null ? Times.NONE : heard.millis(),
            first == null ? delay(Field.ARRIVAL_DELAY, cells) : null,
            first == null ? delay(Field.DEPARTURE_DELAY, cells) : null);
    Times times =
        first == null
            ? new Times(published.millis(), Times.NONE, published.offset())
            : new Times(
                arrival == null ? Times.NONE : arrival.millis(),
                RowTimes.departure(first, departure),
                first.offset());
    String vehicle = ids.text(Field.VEHICLE_ID, cells);
    return Optional.of(
        new Visit(
            route,
            trip,
            vehicle.isEmpty() || vehicle.equals("0")
                ? ids.text(Field.VEHICLE_LABEL, cells)
                : vehicle,
            stop.isEmpty() ? TripUpdate.unnamedStop(sequence) : stop,
            "",
            sequence,
            times,
            date,
            first == null ? Visit.Doubt.NONE : first.doubt(),
            origin,
            new Remarks(
                published.millis(),
                ids.text(Field.SCHEDULED_TRIP_ID, cells),
                null,
                ScheduledTime.NONE,
                null,
                start,
                update)));
  }

  private String trip(String[] cells) throws Malformed {
    String id = ids.unrounded(Field.TRIP_ID, cells);
    String route = ids.unrounded(Field.ROUTE_ID, cells);
    String start = ids.text(Field.TRIP_START_TIME, cells);
    return id.isEmpty() && !route.isEmpty() && !start.isEmpty()
        ? TripUpdate.namedByStart(route, start)
        : id;
  }

  /**
   * A snapshot's row that gives no time is stored all the same, if it may take back an earlier one.
   */
  Optional<Visit> retraction(String[] cells, Origin origin, boolean whole) throws Malformed {
    NoticeCode reason = mapping.layout().positions() ? null : marks.withdrawal(cells).orElse(null);
    Moment published = reason == null ? null : moment(Field.FEED_TIMESTAMP, cells, whole);
    if (published == null || trip(cells).isEmpty()) {
      return Optional.empty();
    }
    String stop = ids.unrounded(Field.STOP_ID, cells);
    return Optional.of(
        new Visit(
            new RouteDirection(
                ids.unrounded(Field.ROUTE_ID, cells), ids.text(Field.DIRECTION, cells)),
            trip(cells),
            "",
            stop.isEmpty() ? TripUpdate.unnamedStop(ids.sequence(cells)) : stop,
            "",
            ids.sequence(cells),
            new Times(published.millis(), Times.NONE, published.offset()),
            rowTimes.serviceDate(cells),
            Visit.Doubt.NONE,
            origin,
            new Remarks(
                published.millis(),
                ids.text(Field.SCHEDULED_TRIP_ID, cells),
                reason,
                ScheduledTime.NONE,
                null,
                ids.text(Field.TRIP_START_TIME, cells),
                TripUpdate.NONE)));
  }

  private @Nullable Moment moment(Field field, String[] cells, boolean whole) throws Malformed {
    return Ids.withoutPoint(mapping.of(field, cells)).equals("0")
        ? null
        : rowTimes.moment(field, cells, null, whole);
  }

  private boolean farAhead(List<Object> update, long millisAhead) {
    farStops = update.equals(lastUpdate) ? farStops : 0;
    lastUpdate = update;
    return millisAhead > FAR_AHEAD && ++farStops > FAR_STOPS_KEPT;
  }

  private @Nullable Integer delay(Field field, String[] cells) throws Malformed {
    String text = mapping.of(field, cells);
    if (TimeText.absent(text)) {
      return null;
    }
    if (!text.matches("-?\\d{1,5}(\\.0)?")) {
      throw Malformed.value(mapping, field, cells, "is not a delay in seconds");
    }
    return (int) Double.parseDouble(text);
  }
}
