package io.linkcov.records.notice;

import java.util.Locale;

/** Each kind of dirt in a log. The manual's page on notices is held to this list. */
public enum NoticeCode {
  MALFORMED_ROW(Unit.ROWS, Severity.WARNING, "could not be read"),
  REPEATED_HEADER(Unit.ROWS, Severity.INFO, "repeated the header"),
  NO_TIME(Unit.ROWS, Severity.INFO, "had no time"),
  MARKED_SKIPPED(Unit.ROWS, Severity.INFO, "marked a stop as skipped"),
  NO_STOP(Unit.ROWS, Severity.INFO, "named no stop, as TIDES allows"),
  FILTERED_OUT(Unit.ROWS, Severity.INFO, "did not pass logs.keep or logs.drop"),
  NOT_MEASURED(Unit.ROWS, Severity.INFO, "gave a scheduled, predicted or placeholder time"),
  SUPERSEDED(
      Unit.ROWS,
      Severity.INFO,
      "gave a time that a later snapshot of the feed, or its positions, replaced"),
  STILL_PREDICTED(
      Unit.ROWS, Severity.WARNING, "gave a prediction that no later snapshot confirmed"),
  UNCERTAIN_TIME(
      Unit.ROWS, Severity.WARNING, "gave a time with an uncertainty over trips.max-uncertainty"),
  UNMATCHED_UPDATE(
      Unit.ROWS,
      Severity.WARNING,
      "gave only a delay or a stop's number, which no GTFS feed completed"),
  OTHER_EVENT(Unit.ROWS, Severity.INFO, "gave an event that is no arrival or departure"),
  NOT_IN_SERVICE(Unit.ROWS, Severity.INFO, "listed a trip that was not in service"),
  UNKNOWN_TRIP(Unit.ROWS, Severity.WARNING, "named a trip whose route is not known"),
  CONFLICTING_TRIP(
      Unit.ROWS, Severity.WARNING, "named a trip that trips_performed lists in two ways"),
  OVERLAPPING_RUNS(
      Unit.ROWS, Severity.WARNING, "mixed several buses or predictions under one trip id"),
  OUTSIDE_DATES(Unit.ROWS, Severity.INFO, "lay outside the chosen dates"),
  EXCLUDED_DATE(Unit.ROWS, Severity.INFO, "lay on a date of exclude-dates"),
  DUPLICATE_ROW(Unit.ROWS, Severity.INFO, "repeated another row"),
  REPEATED_VISIT(Unit.ROWS, Severity.INFO, "gave a further arrival, departure or tap at a stop"),
  TOO_MANY_STOPS(Unit.ROWS, Severity.WARNING, "belonged to a trip past the limit on stops"),
  OUT_OF_ORDER(Unit.ROWS, Severity.WARNING, "had a time that contradicts the stop order"),
  SAME_TIME(Unit.ROWS, Severity.INFO, "had the same time as the next or last stop"),
  DEPARTURE_ONLY(Unit.ROWS, Severity.INFO, "gave a departure but no arrival"),
  NO_DEPARTURE(Unit.ROWS, Severity.INFO, "lacked the departure that ends a layover"),
  OFF_PATTERN(Unit.ROWS, Severity.INFO, "named a stop off the trip's pattern"),
  NOT_YET_KNOWN(Unit.ROWS, Severity.INFO, "came after the moment of the forecast"),
  LONE_STOP(Unit.ROWS, Severity.INFO, "had no usable stop before or after"),
  AMBIGUOUS_HOUR(Unit.ROWS, Severity.INFO, "gave a position at a local time that came twice"),
  NO_PLACE(Unit.ROWS, Severity.INFO, "gave no position, or one at 0, 0"),
  REPEATED_POSITION(Unit.ROWS, Severity.INFO, "repeated a vehicle's report"),
  STALE_POSITION(Unit.ROWS, Severity.INFO, "repeated an old place with a new time"),
  POSITION_JUMP(Unit.ROWS, Severity.INFO, "gave a position that the bus cannot have been at"),
  OFF_ROUTE(Unit.ROWS, Severity.INFO, "gave a position off the trip's way"),
  OUTSIDE_TRIP(Unit.ROWS, Severity.INFO, "lay before or after the trip, as at a terminus"),
  NO_TRIP_OR_ROUTE(
      Unit.ROWS, Severity.INFO, "gave a position with no trip id, and no route or no vehicle"),
  NO_WAY(
      Unit.ROWS,
      Severity.WARNING,
      "gave a position of a trip and route for which the GTFS feed has no stops with places"),
  NO_STOP_PASSED(Unit.ROWS, Severity.INFO, "gave positions that pin down no stop's time"),
  LOGGED_TOO(Unit.ROWS, Severity.INFO, "gave positions of a trip that a stop log has too"),
  CONFLICTING_FILES(Unit.VISITS, Severity.WARNING, "had different times in two files"),
  SILENCE(Unit.SPANS, Severity.INFO, "passed a stop between positions that were too far apart"),
  DETOUR(Unit.SPANS, Severity.INFO, "left the way and missed a stop"),
  SKIPPED_STOPS(Unit.SPANS, Severity.INFO, "passed a stop without a time, and counted as a sum"),
  LONG_GAP(Unit.SPANS, Severity.WARNING, "took longer than the longest allowed gap"),
  WILD_TIME(Unit.SPANS, Severity.WARNING, "lay far beyond the link's usual times"),
  LONG_BORROWED_SPAN(Unit.SPANS, Severity.INFO, "of other routes covered too many links to borrow"),
  OTHER_STREET(Unit.SPANS, Severity.INFO, "of other routes seemed to take another street"),
  UNUSUAL_DAY(
      Unit.TRIPS,
      Severity.WARNING,
      "ran on a day that was far slower or quicker than the others of its type"),
  LAYOVER(Unit.TRIPS, Severity.INFO, "waited at the first stop, and started at the departure"),
  REUSED_TRIP_ID(Unit.TRIPS, Severity.INFO, "shared an id with an earlier trip of the day"),
  SHARED_TRIP_ID(Unit.TRIPS, Severity.INFO, "shared an id with another vehicle"),
  NO_TRIP_ID(Unit.TRIPS, Severity.INFO, "had no id, and got one from the vehicle"),
  NO_DIRECTION(Unit.TRIPS, Severity.INFO, "lacked a direction on some rows or all, and got one"),
  DIRECTION_CHANGED(Unit.TRIPS, Severity.WARNING, "began where the direction changed under one id"),
  PAST_MIDNIGHT(Unit.TRIPS, Severity.INFO, "had clock times that start again at midnight"),
  CLOCK_CHANGE(Unit.TRIPS, Severity.WARNING, "ran in the hour that the clocks repeated"),
  DEPARTURES_USED(Unit.TRIPS, Severity.WARNING, "had no arrivals, and ran departure to departure"),
  UNTIMED_TRIP(Unit.TRIPS, Severity.INFO, "had no measured time in any row"),
  LAST_GUESSES(
      Unit.TRIPS,
      Severity.WARNING,
      "had a live feed's last predictions in place of measured times"),
  IN_FEED(Unit.TRIPS, Severity.INFO, "matched a trip of the GTFS feed"),
  NOT_IN_FEED(Unit.TRIPS, Severity.INFO, "had an id that the GTFS feed of that date lacks"),
  FEED_CONTRADICTED(
      Unit.TRIPS,
      Severity.WARNING,
      "served other stops than the GTFS trip of that id, so the feed does not fit"),
  FEED_OUT_OF_DATE(Unit.TRIPS, Severity.WARNING, "ran on a date that no GTFS feed covers"),
  SCHEDULE_FROM_ROWS(Unit.TRIPS, Severity.INFO, "had scheduled times in the log"),
  SCHEDULE_BY_ID(
      Unit.TRIPS, Severity.INFO, "took the scheduled times of the feed's trip with that id"),
  SCHEDULE_BY_START(
      Unit.TRIPS,
      Severity.INFO,
      "took the scheduled times of the feed's trip that fits by route, stops and start"),
  NO_SCHEDULED_TRIP(
      Unit.TRIPS, Severity.WARNING, "fitted no trip of the timetable, and got no scheduled times"),
  ADDED_TRIP(
      Unit.TRIPS, Severity.INFO, "ran beside the timetable, with link times but no punctuality"),
  BY_HEADWAY(Unit.TRIPS, Severity.INFO, "ran by headway, with a running time but no punctuality"),
  OTHER_DAYS_SERVICE(
      Unit.TRIPS,
      Severity.INFO,
      "ran on a date with another day's service, and took that day's type"),
  DAYS_KEPT_APART(
      Unit.TRIPS,
      Severity.WARNING,
      "ran on days with another timetable and other traffic, which got a day type of their own"),
  FAR_FROM_DATE(Unit.TRIPS, Severity.WARNING, "started far from the service date"),
  IDENTICAL_TRIPS(
      Unit.TRIPS, Severity.WARNING, "took exactly the same times as others, as a timetable does"),
  MATCHED_BY_ROUTE(
      Unit.TRIPS, Severity.INFO, "had no trip id of the feed, and took a way of the route"),
  TRIP_ID_SWITCH(Unit.TRIPS, Severity.INFO, "began or ended under another trip id"),
  WAIT_NEAR_TERMINUS(Unit.TRIPS, Severity.INFO, "waited near a terminus, which then got no time"),
  STAND_AS_TERMINUS(
      Unit.TRIPS, Severity.INFO, "began or ended at a stand near a terminus, which stood for it"),
  SWAPPED_PLACES(
      Unit.TRIPS,
      Severity.WARNING,
      "fitted the GTFS feed only with latitude and longitude swapped, and were read that way"),
  UNPLACED_STOPS(
      Unit.TRIPS,
      Severity.INFO,
      "had stops with no place of their own on the way, which got no time"),
  WRONG_SHAPE(
      Unit.TRIPS, Severity.WARNING, "had a shape that misses its stops, and followed the stops"),
  FAR_FROM_SCHEDULE(
      Unit.TRIPS,
      Severity.WARNING,
      "ran about an hour or more off the timetable, as with a wrong time zone"),
  SPARSE_POSITIONS(
      Unit.TRIPS,
      Severity.WARNING,
      "had fewer positions than stops, which is too few to tell how neighbouring links move"
          + " together"),
  NO_PATTERN(Unit.TRIPS, Severity.WARNING, "matched no pattern in the store"),
  NO_FIT(Unit.TRIPS, Severity.WARNING, "had no fit for the pattern, day type and period"),
  UNSEEN_LINK(Unit.TRIPS, Severity.WARNING, "had a link ahead that the fit has never seen"),
  LEFT_PATTERN(Unit.TRIPS, Severity.WARNING, "had left the pattern when last seen"),
  NOT_STARTED(Unit.TRIPS, Severity.INFO, "had not yet left the first stop"),
  OVERDUE(Unit.TRIPS, Severity.INFO, "had not reached the next stop when expected"),
  SILENT_TRIP(Unit.TRIPS, Severity.WARNING, "had been silent for too long to be forecast"),
  FINISHED(Unit.TRIPS, Severity.INFO, "had already reached the last stop"),
  NOT_SCORED(Unit.TRIPS, Severity.INFO, "did not show enough to be scored"),
  THIN_LINK(
      Unit.LINKS, Severity.WARNING, "had too few trips in all periods together to get a time"),
  CONSTANT_LINK(Unit.LINKS, Severity.WARNING, "never varied, as in a timetable"),
  POSSIBLE_LAYOVER(Unit.LINKS, Severity.WARNING, "may include a layover"),
  DRIVERS_HOLD(
      Unit.LINKS,
      Severity.INFO,
      "had early buses wait for the timetable, which running times leave out"),
  HOLD_UNKNOWN(
      Unit.PATTERNS,
      Severity.INFO,
      "had one time a stop, which cannot tell how long early buses wait"),
  HOLD_LEFT_IN(
      Unit.PATTERNS,
      Severity.WARNING,
      "had early buses wait, for a time that the log cannot tell and running times include"),
  TIMETABLE_CHANGED(Unit.PATTERNS, Severity.WARNING, "had a change of timetable inside the window"),
  DOUBLES_BACK(Unit.PATTERNS, Severity.WARNING, "doubled back"),
  UNMEASURED_END(Unit.PATTERNS, Severity.WARNING, "had links at an end that no trip measured"),
  LOST_TRIPS(Unit.ROUTES, Severity.WARNING, "lost most of the trips that the input shows"),
  HEADWAYS_INCOMPLETE(
      Unit.ROUTES, Severity.INFO, "lacked too many scheduled trips in some period to have a wait"),
  HEADWAYS_UNSCHEDULED(
      Unit.ROUTES, Severity.INFO, "had no timetable, so a missing bus cannot be told from a gap"),
  ROUTE_NOT_IN_FEED(Unit.ROUTES, Severity.WARNING, "had no match in the GTFS feed"),
  UNREAD_SCHEDULE(Unit.FILES, Severity.WARNING, "had a scheduled time that could not be read"),
  EMPTY_FILE(Unit.FILES, Severity.WARNING, "had no rows"),
  BROKEN_SNAPSHOT(
      Unit.FILES, Severity.WARNING, "held a snapshot that was cut short, or an error page"),
  POSITIONS_WITHOUT_FEED(
      Unit.FILES, Severity.WARNING, "held positions, which are read only with --gtfs"),
  IGNORED_FILE(Unit.FILES, Severity.INFO, "held no stop log, by name or by columns"),
  REPLACED_FILE(Unit.FILES, Severity.INFO, "changed, and replaced the earlier version"),
  STRAY_DATE(Unit.FILES, Severity.WARNING, "had rows dated in the future, or far after all others"),
  DESTROYED_TRIP_IDS(Unit.FILES, Severity.WARNING, "had trip ids that a spreadsheet rounded"),
  TIMES_IN_UTC(Unit.FILES, Severity.WARNING, "gave no local time, so periods follow UTC"),
  WHOLE_MINUTES(Unit.FILES, Severity.WARNING, "gave times without seconds"),
  GUESSED_ENCODING(Unit.FILES, Severity.WARNING, "had an encoding that was guessed from the text"),
  DOUBTFUL_TIME_COLUMN(
      Unit.FILES, Severity.WARNING, "may have been read by scheduled or predicted times"),
  UNFILTERED_FILE(Unit.FILES, Severity.WARNING, "lacked a column of logs.keep or logs.drop"),
  FLAWED_FEED_FILE(
      Unit.FILES, Severity.WARNING, "of the GTFS feed had rows that could not be used"),
  FEED_MATCH(Unit.RUNS, Severity.INFO, "checked the GTFS feed against the logs"),
  FEED_MISMATCH(Unit.RUNS, Severity.WARNING, "found that the GTFS feed does not fit the logs"),
  MATCHED_BY_NAME(Unit.RUNS, Severity.INFO, "matched the stops of different routes by name"),
  NO_SHARED_LINKS(Unit.RUNS, Severity.INFO, "found no link that two routes share");

  /** What a notice counts. Rows are counted only where they are set aside. */
  public enum Unit {
    ROWS,
    VISITS,
    SPANS,
    TRIPS,
    LINKS,
    PATTERNS,
    ROUTES,
    FILES,
    RUNS
  }

  /** Whether somebody should look. */
  public enum Severity {
    INFO,
    WARNING
  }

  private final Unit unit;
  private final Severity severity;
  private final String meaning;

  NoticeCode(Unit unit, Severity severity, String meaning) {
    this.unit = unit;
    this.severity = severity;
    this.meaning = meaning;
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Unit unit() {
    return unit;
  }

  public Severity severity() {
    return severity;
  }

  /** "12 rows could not be read". */
  public String describe(long count) {
    if (unit == Unit.RUNS) {
      return "the run " + meaning;
    }
    String noun = unit.name().toLowerCase(Locale.ROOT);
    return count == 1
        ? "1 " + noun.substring(0, noun.length() - 1) + " " + meaning
        : String.format(Locale.ROOT, "%,d %s %s", count, noun, meaning);
  }
}
