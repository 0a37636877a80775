package io.linkcov.jobs.input.layout;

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
  /** Where a bus was, and when. */
  LATITUDE,
  LONGITUDE,
  POSITION_TIME,
  /** When a live feed published the row. */
  FEED_TIMESTAMP,
  /** When a live feed last heard of the trip. */
  UPDATE_TIMESTAMP,
  /** The seconds after the timetable, which a live feed may give in place of a time. */
  ARRIVAL_DELAY,
  DEPARTURE_DELAY,
  /** Tells apart the trips that are run by headway under one id. */
  TRIP_START_TIME,
  VEHICLE_LABEL,
  SCHEDULED_TRIP_ID,
  TRIP_TYPE,
  /** The timetable's times, which are never taken for measured ones. */
  SCHEDULED_ARRIVAL_TIME,
  SCHEDULED_DEPARTURE_TIME,
  TIMEPOINT,
  /** One bus's work for a day. */
  BLOCK_ID,
  /** Says that a stop was skipped, or that a trip was cancelled. */
  STATUS;

  public static final List<Field> TIMES =
      List.of(ARRIVAL_TIME, DEPARTURE_TIME, EVENT_TIME, POSITION_TIME);

  /** Whether positions have it and stop visits do not. */
  boolean onlyOfPositions() {
    return this == LATITUDE || this == LONGITUDE || this == POSITION_TIME;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
