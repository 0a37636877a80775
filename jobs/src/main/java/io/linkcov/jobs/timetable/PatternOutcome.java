package io.linkcov.jobs.timetable;

import io.linkcov.timetable.proposal.Retiming;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;

/**
 * All that comes of one pattern.
 *
 * @param retimed the feed's trips that change, by their ids
 * @param layovers the seconds that each of the feeds' trips needs after it
 * @param tripTimes its rows of {@code trip_times}
 */
record PatternOutcome(
    List<DayOutcome> days,
    Map<String, Retiming> retimed,
    Map<TripOn, Double> layovers,
    List<Row> tripTimes)
    implements Serializable {
  /** One trip of one timetable, on one type of day as the settings have them. */
  record TripOn(Plan plan, String tripId, DayOfWeek day) implements Serializable {}

  PatternOutcome withoutRows() {
    return new PatternOutcome(days, retimed, layovers, List.of());
  }
}
