package io.linkcov.jobs.pipeline.estimate;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;

/**
 * A route with stops of its own, whose log a test writes trip by trip.
 *
 * @param rows where the log's rows go
 */
record MadeRoute(String id, int links, List<String> rows, Random random) {
  static final String HEADER = "service_date,route_id,trip_id,stop_id,arrival_time";
  static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

  /** A link's seconds, for a trip of some day that starts at some minute. Both count from 0. */
  interface Times {
    double of(int day, int minute, int link);
  }

  /** Trips on the first so many days from Monday to Friday. */
  void onWeekdays(int days, int fromHour, int toHour, int headway, Times times) {
    for (int day = 0; day < days; day++) {
      on(day / 5 * 7 + day % 5, 60 * fromHour, 60 * toHour, headway, times);
    }
  }

  /** A time that is NaN ends the trip. */
  void on(int day, int fromMinute, int toMinute, int headway, Times times) {
    for (int minute = fromMinute; minute < toMinute; minute += headway) {
      LocalDateTime start = MONDAY.plusDays(day).atStartOfDay().plusMinutes(minute);
      double seconds = random.nextInt(30);
      for (int stop = 0; stop <= links && !Double.isNaN(seconds); stop++) {
        rows.add(
            "%s,%s,%2$s-%d,%2$s-%d,%s"
                .formatted(
                    start.toLocalDate(),
                    id,
                    minute,
                    stop,
                    start
                        .plusSeconds(Math.round(seconds))
                        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)));
        seconds += stop < links ? times.of(day, minute, stop) : 0;
      }
    }
  }

  double noise(double sd) {
    return sd * random.nextGaussian();
  }
}
