package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.model.LinkModel;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.holding.StopHabit;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The rows of {@code scheduled_trips} and {@code holding}. */
public final class ScheduleRows {
  /** One pattern on one type of day. */
  public record Day(PatternId pattern, String dayType) implements Serializable {
    public static Day of(Row row) {
      return new Day(Keys.pattern(row), row.getString(3));
    }
  }

  private ScheduleRows() {}

  public static Row row(
      PatternId pattern, String dayType, TimetabledTrip trip, @Nullable String block) {
    return Keys.row(
        pattern,
        dayType,
        trip.id(),
        trip.start(),
        trip.extent().firstLink(),
        trip.extent().lastLink(),
        seconds(trip, ScheduledTime::arrival),
        seconds(trip, ScheduledTime::departure),
        trip.times().stream().map(ScheduledTime::marked).toArray(Boolean[]::new),
        trip.byHeadway(),
        trip.confirmed(),
        block);
  }

  private static @Nullable Integer[] seconds(
      TimetabledTrip trip, ToIntFunction<ScheduledTime> part) {
    @Nullable Integer[] seconds = new Integer[trip.times().size()];
    Arrays.stream(trip.timedStops())
        .forEach(stop -> seconds[stop] = part.applyAsInt(trip.at(stop)));
    return seconds;
  }

  private static TimetabledTrip trip(Row row) {
    List<Integer> arrivals = row.getList(8);
    List<Integer> departures = row.getList(9);
    List<Boolean> marked = row.getList(10);
    return new TimetabledTrip(
        row.getString(4),
        row.getInt(5),
        new Stretch(row.getInt(6) - 1, row.getInt(7)),
        IntStream.range(0, marked.size())
            .mapToObj(
                stop ->
                    arrivals.get(stop) == null
                        ? ScheduledTime.NONE
                        : new ScheduledTime(
                            arrivals.get(stop), departures.get(stop), marked.get(stop)))
            .toList(),
        row.getBoolean(11),
        row.getBoolean(12));
  }

  /**
   * The trips in force. A run of an earlier release has only half hours, which stand in for them.
   */
  public static JavaPairRDD<Day, TimetabledTrip> inForce(Cluster cluster, Run run) {
    if (run.has(Table.SCHEDULED_TRIPS)) {
      return run.read(cluster.session(), Table.SCHEDULED_TRIPS)
          .javaRDD()
          .mapToPair(row -> new Tuple2<>(Day.of(row), trip(row)));
    }
    return run.read(cluster.session(), Table.SCHEDULED_TIMES)
        .javaRDD()
        .groupBy(row -> new Tuple2<>(Day.of(row), row.getInt(4)))
        .mapToPair(slot -> new Tuple2<>(slot._1()._1(), ofHalfHour(slot._1()._2(), slot._2())));
  }

  /** A trip in the middle of the half hour, with the times that its stretches add up to. */
  private static TimetabledTrip ofHalfHour(int minute, Iterable<Row> rows) {
    SortedMap<Stretch, Double> stretches = new TreeMap<>();
    rows.forEach(
        row -> stretches.put(new Stretch(row.getInt(5) - 1, row.getInt(6)), row.getDouble(7)));
    int start = 60 * minute + 30 * Allowances.MINUTES;
    TreeMap<Integer, Double> times =
        new TreeMap<>(Map.of(stretches.firstKey().from(), (double) start));
    stretches.forEach(
        (stretch, seconds) ->
            Optional.ofNullable(times.get(stretch.from()))
                .ifPresent(from -> times.putIfAbsent(stretch.to(), from + seconds)));
    List<ScheduledTime> calls =
        new ArrayList<>(Collections.nCopies(LinkModel.MAX_LINKS + 1, ScheduledTime.NONE));
    times
        .headMap(calls.size())
        .forEach(
            (stop, second) ->
                calls.set(
                    stop, ScheduledTime.of((int) Math.round(second), ScheduledTime.NO_TIME, true)));
    return new TimetabledTrip(
        "",
        start,
        new Stretch(times.firstKey(), Math.min(LinkModel.MAX_LINKS, times.lastKey())),
        calls,
        true,
        true);
  }

  public static List<Row> rows(StopPattern pattern, Holding holding) {
    PatternId id = pattern.id();
    return holding.habits().values().stream()
        .map(
            habit -> {
              return Keys.row(
                  id,
                  habit.stop() + 1,
                  pattern.stops().get(habit.stop()),
                  habit.measured() ? habit.usualDwell() : null,
                  habit.earlyBuses(),
                  Double.isNaN(habit.reliability()) ? null : habit.reliability(),
                  habit.holds());
            })
        .toList();
  }

  /** A city's stops are few enough for the driver. */
  public static Map<PatternId, Holding> holding(SparkSession spark, Run run, Network patterns) {
    Map<PatternId, Holding> all = new HashMap<>();
    for (Row row : run.read(spark, Table.HOLDING).collectAsList()) {
      StopPattern pattern = patterns.find(Keys.pattern(row)).orElse(null);
      if (pattern != null) {
        int stop = row.getInt(3) - 1;
        all.computeIfAbsent(
                pattern.id(),
                any -> new Holding(new TreeMap<>(), !row.isNullAt(5), pattern.byDepartures()))
            .habits()
            .put(
                stop,
                new StopHabit(
                    stop,
                    row.isNullAt(5) ? Double.NaN : row.getDouble(5),
                    row.getInt(6),
                    row.isNullAt(7) ? Double.NaN : row.getDouble(7),
                    row.getBoolean(8)));
      }
    }
    return all;
  }
}
