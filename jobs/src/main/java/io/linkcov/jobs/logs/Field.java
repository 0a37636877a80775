package io.linkcov.jobs.logs;

import java.util.List;
import java.util.Locale;

/** What a column of a log can mean. Its lower-case name is its key under {@code logs.columns}. */
enum Field {
  ROUTE_ID,
  DIRECTION,
  TRIP_ID,
  VEHICLE_ID,
  STOP_ID,
  STOP_NAME,
  STOP_SEQUENCE,
  SERVICE_DATE,
  ARRIVAL_TIME,
  DEPARTURE_TIME,
  EVENT_TYPE,
  EVENT_TIME,
  /** Says that a stop was skipped, or that a trip was not in service. */
  STATUS;

  static final List<Field> TIMES = List.of(ARRIVAL_TIME, DEPARTURE_TIME, EVENT_TIME);

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
