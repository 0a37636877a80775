package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a row of positions into a visit that has a place and no stop. */
record PositionParser(Mapping mapping, RowIds ids, RowTimes rowTimes) {
  /** Some devices send a little noise about 0, 0 while they have no fix. This is about 100 m. */
  private static final double NEAR_ZERO = 0.001;

  /** What R and pandas write for an id that a position lacks. */
  private static final Set<String> NO_ID = Set.of("NA", "NaN", "nan", "None", "<NA>");

  Optional<Visit> parse(String[] cells, Origin origin, boolean whole, Notices notices)
      throws Malformed {
    RouteDirection route =
        new RouteDirection(id(Field.ROUTE_ID, cells), id(Field.DIRECTION, cells));
    String trip = id(Field.TRIP_ID, cells);
    String scheduled = id(Field.SCHEDULED_TRIP_ID, cells);
    trip = trip.isEmpty() ? scheduled : trip;
    String vehicle = vehicle(cells, trip);
    Place place = place(cells);
    LocalDate date = rowTimes.serviceDate(cells);
    Moment moment;
    try {
      moment = time(cells, date, whole);
    } catch (Malformed e) {
      // A parked bus may still name a trip of days ago.
      date = null;
      moment = time(cells, null, whole);
    }
    NoticeCode unusable =
        place == null
            ? NoticeCode.NO_PLACE
            : trip.isEmpty() && vehicle.isEmpty()
                ? NoticeCode.NO_TRIP_OR_ROUTE
                : moment.doubt() == Visit.Doubt.REPEATED_HOUR ? NoticeCode.AMBIGUOUS_HOUR : null;
    if (unusable != null) {
      notices.add(
          unusable, route.routeId(), 1, origin, vehicle.isEmpty() ? "" : "vehicle " + vehicle);
      return Optional.empty();
    }
    Moment published = rowTimes.moment(Field.FEED_TIMESTAMP, cells, date, whole);
    return Optional.of(
        new Visit(
            route,
            trip,
            vehicle,
            "",
            "",
            Visit.NO_SEQUENCE,
            new Times(moment.millis(), Times.NONE, moment.offset()),
            date,
            Visit.Doubt.NONE,
            origin,
            new Remarks(
                published == null ? Times.NONE : published.millis(),
                scheduled,
                null,
                ScheduledTime.NONE,
                place,
                trip.isEmpty() ? "" : id(Field.TRIP_START_TIME, cells),
                TripUpdate.NONE)));
  }

  private Moment time(String[] cells, @Nullable LocalDate date, boolean whole) throws Malformed {
    return Objects.requireNonNull(rowTimes.moment(Field.POSITION_TIME, cells, date, whole));
  }

  private String id(Field field, String[] cells) throws Malformed {
    String id = ids.unrounded(field, cells);
    return NO_ID.contains(id) ? "" : id;
  }

  /** Some feeds give every bus the id 0. Trips that are run by headway differ in their start. */
  private String vehicle(String[] cells, String trip) throws Malformed {
    String id = id(Field.VEHICLE_ID, cells);
    if (!id.isEmpty() && !id.equals("0")) {
      return id;
    }
    String label = id(Field.VEHICLE_LABEL, cells);
    if (!label.isEmpty() || trip.isEmpty()) {
      return label.isEmpty() ? id : label;
    }
    String start = id(Field.TRIP_START_TIME, cells);
    return start.isEmpty() ? "" : trip + " at " + start;
  }

  private @Nullable Place place(String[] cells) throws Malformed {
    if (TimeText.absent(mapping.of(Field.LATITUDE, cells))
        || TimeText.absent(mapping.of(Field.LONGITUDE, cells))) {
      return null;
    }
    double latitude = degrees(Field.LATITUDE, cells);
    double longitude = degrees(Field.LONGITUDE, cells);
    if (Math.abs(latitude) > 90) {
      throw Malformed.value(
          mapping,
          Field.LATITUDE,
          cells,
          "is not in degrees, from -90 to 90"
              + (Math.abs(longitude) > 90
                  ? ""
                  : " (if latitude and longitude are swapped, name each other's column in"
                      + " logs.columns)"));
    }
    return Math.abs(latitude) < NEAR_ZERO && Math.abs(longitude) < NEAR_ZERO
        ? null
        : new Place(latitude, longitude);
  }

  private double degrees(Field field, String[] cells) throws Malformed {
    try {
      double degrees = Double.parseDouble(mapping.of(field, cells).replace(',', '.'));
      if (Math.abs(degrees) <= 180) {
        return degrees;
      }
    } catch (NumberFormatException e) {
      throw Malformed.value(mapping, field, cells, "is not a number");
    }
    throw Malformed.value(mapping, field, cells, "is not in degrees");
  }
}
