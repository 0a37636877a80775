package io.linkcov.jobs.logs.layout;

import java.util.List;
import java.util.Locale;

/** What a column of a log can mean. Its lower-case name is its key under {@code logs.columns}. */
public enum Field {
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

  public static final List<Field> TIMES = List.of(ARRIVAL_TIME, DEPARTURE_TIME, EVENT_TIME);

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
