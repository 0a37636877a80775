package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.rule.LiveMarks;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a row of a stop log, or of a list of trips, into a visit. */
record StopParser(
    Mapping mapping,
    RowIds ids,
    RowTimes rowTimes,
    LiveMarks marks,
    ScheduledTimeParser planned,
    LogSettings settings,
    FileCounts counts) {
  Visit parse(String[] cells, Origin origin, boolean whole, @Nullable NoticeCode unwanted)
      throws Malformed {
    boolean ofTrip = mapping.layout().listsTrips();
    String route = ids.unrounded(Field.ROUTE_ID, cells);
    String stop = ids.unrounded(Field.STOP_ID, cells);
    String trip = tripId(cells, origin);
    String vehicle = vehicle(cells, trip);
    LocalDate date = rowTimes.serviceDate(cells);
    if (stop.isEmpty() && !ofTrip) {
      throw new Malformed("it has no stop");
    }
    if (trip.isEmpty() && (ofTrip || route.isEmpty() || vehicle.isEmpty())) {
      throw new Malformed(
          route.isEmpty() ? "it has no route" : "it has neither a trip nor a vehicle");
    }
    RouteDirection line = new RouteDirection(route, ids.text(Field.DIRECTION, cells));
    if (ofTrip) {
      if (date == null) {
        throw new Malformed("it has no service date");
      }
      Times midnight =
          new Times(1000 * date.atStartOfDay().toEpochSecond(ZoneOffset.UTC), Times.NONE, 0);
      return new Visit(
          line,
          trip,
          vehicle,
          "",
          "",
          Visit.NO_SEQUENCE,
          midnight,
          date,
          Visit.Doubt.NONE,
          origin,
          new Remarks(
                  Times.NONE,
                  ids.text(Field.SCHEDULED_TRIP_ID, cells),
                  unwanted,
                  ScheduledTime.NONE,
                  null,
                  "",
                  marks.update(cells, Times.NONE, null, null))
              .inBlock(planned.block(cells)));
    }
    Moment arrival = rowTimes.moment(Field.ARRIVAL_TIME, cells, date, whole);
    Moment departure = rowTimes.moment(Field.DEPARTURE_TIME, cells, date, whole);
    Moment event = rowTimes.moment(Field.EVENT_TIME, cells, date, whole);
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
    Moment published = rowTimes.moment(Field.FEED_TIMESTAMP, cells, date, whole);
    return new Visit(
        line,
        trip,
        vehicle,
        stop,
        ids.text(Field.STOP_NAME, cells),
        ids.sequence(cells),
        times,
        date,
        first.doubt(),
        origin,
        new Remarks(
                published == null ? Times.NONE : published.millis(),
                "",
                null,
                planned.of(
                    cells, date != null ? date : times.local(times.first()).toLocalDate(), origin),
                null,
                trip.isEmpty() ? "" : ids.text(Field.TRIP_START_TIME, cells),
                marks.update(cells, Times.NONE, null, null))
            .inBlock(planned.block(cells)));
  }

  /**
   * What tells this bus from another under the same trip id. Some feeds give every bus the id 0.
   */
  private String vehicle(String[] cells, String trip) throws Malformed {
    String id =
        trip.isEmpty() ? ids.unrounded(Field.VEHICLE_ID, cells) : ids.text(Field.VEHICLE_ID, cells);
    if (!id.isEmpty() && !id.equals("0")) {
      return id;
    }
    String label = ids.text(Field.VEHICLE_LABEL, cells);
    String start = trip.isEmpty() ? "" : ids.text(Field.TRIP_START_TIME, cells);
    return !label.isEmpty() ? label : start.isEmpty() ? id : start;
  }

  private String tripId(String[] cells, Origin origin) throws Malformed {
    String id = ids.text(Field.TRIP_ID, cells);
    if (!Ids.rounded(id)) {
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
    String event = Ids.withoutPoint(mapping.of(Field.EVENT_TYPE, cells)).toLowerCase(Locale.ROOT);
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
        "is in neither logs.arrival-events nor logs.departure-events (to leave such rows out, list"
            + " the value in logs.other-events)");
  }
}
