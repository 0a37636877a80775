package io.linkcov.jobs.timetable;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.proposal.Blocks;
import io.linkcov.timetable.proposal.Retiming;
import io.linkcov.timetable.trial.FeedWeek;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one timetable's blocks on each day of its week.
 *
 * @param blocks each trip's block, by its id
 * @param retimed the trips whose times are not the feed's
 */
public record ShortLayovers(
    Plan plan,
    FeedWeek week,
    Map<String, String> blocks,
    Map<String, Retiming> retimed,
    Map<PatternOutcome.TripOn, Double> needed) {
  /** One layover that is too short. */
  public record Found(Plan plan, String dayType, String block, Blocks.TooShort turn) {
    Row row() {
      double needed = turn.trip().needed();
      @Nullable Object[] values = {
        plan.id(),
        dayType,
        block,
        turn.trip().route(),
        turn.trip().tripId(),
        turn.next().tripId(),
        turn.layover(),
        Double.isNaN(needed) ? null : (int) Math.ceil(needed)
      };
      return RowFactory.create(values);
    }
  }

  List<Found> find() {
    Feed feed = week.feeds().timetable().feeds().get(0);
    Map<String, List<LocalDate>> weeks = new HashMap<>();
    SortedMap<DayOfWeek, SortedMap<String, List<Blocks.Work>>> work = new TreeMap<>();
    blocks.forEach(
        (id, block) -> {
          TripTimes times = feed.times().get(id);
          ScheduledTrip trip = feed.trips().get(id);
          // The departures of a trip by headway are not one bus's.
          if (times != null && trip != null && times.starts().size() == 1) {
            for (LocalDate date : weeks.computeIfAbsent(trip.route().routeId(), week::dates)) {
              if (feed.dates().wouldRun(trip.service(), date)) {
                work.computeIfAbsent(date.getDayOfWeek(), any -> new TreeMap<>())
                    .computeIfAbsent(block, any -> new ArrayList<>())
                    .add(work(id, trip, times, date.getDayOfWeek()));
              }
            }
          }
        });
    Map<List<String>, Found> found = new LinkedHashMap<>();
    work.forEach(
        (day, ofDay) ->
            ofDay.forEach(
                (block, trips) ->
                    Blocks.tooShort(trips)
                        .forEach(
                            turn -> {
                              String type =
                                  Objects.requireNonNull(week.calendar().dayTypes().get(day));
                              found.putIfAbsent(
                                  List.of(type, turn.trip().tripId(), turn.next().tripId()),
                                  new Found(plan, type, block, turn));
                            })));
    return List.copyOf(found.values());
  }

  private Blocks.Work work(String id, ScheduledTrip trip, TripTimes times, DayOfWeek day) {
    int start = times.starts().get(0) + times.calls().get(0).departure();
    Retiming changed = retimed.get(id);
    int end =
        changed != null
            ? start + changed.after().get(changed.after().size() - 1).arrival()
            : times.starts().get(0)
                + times.calls().stream().mapToInt(ScheduledTime::arrival).max().orElseThrow();
    return new Blocks.Work(
        trip.route().routeId(),
        id,
        start,
        end,
        needed.getOrDefault(new PatternOutcome.TripOn(plan, id, day), Double.NaN));
  }
}
