package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.Notices;
import io.linkcov.timetable.history.RouteLog;
import io.linkcov.timetable.history.Timetables;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Row;

/**
 * What one pattern's own trips show beside their timetable.
 *
 * @param byDate its scheduled trips, on the dates for which they are known
 */
record PatternService(
    PatternId id,
    Holding holding,
    Map<LocalDate, String> keptApart,
    Notices notices,
    Map<Table, List<Row>> rows,
    Map<LocalDate, List<TimetabledTrip>> byDate)
    implements Serializable {

  /** Takes the trips in their order. */
  static PatternService of(
      StopPattern pattern,
      List<DrivenTrip> trips,
      RouteLog route,
      FeedOnPattern feed,
      Timetables.Window window) {
    Notices notices = new Notices();
    PatternId id = pattern.id();
    Holding holding = Holding.of(pattern, trips);
    holding.note(pattern, trips.get(0).origin(), notices);
    Timetables timetables = Timetables.of(pattern, trips, holding, feed, window, notices);
    PatternService service =
        new PatternService(
            id,
            holding,
            timetables.keptApart(),
            notices,
            new EnumMap<>(Table.class),
            new HashMap<>());
    ScheduleRows.rows(pattern, holding).forEach(row -> service.add(Table.HOLDING, row));

    ServiceCalendar calendar =
        window.calendar().withPatternDays(Map.of(id, timetables.keptApart()));
    timetables
        .inForce()
        .forEach(
            (dayType, scheduled) ->
                service.addTimetable(
                    pattern,
                    dayType,
                    scheduled.stream()
                        .filter(trip -> !route.belongsElsewhere(pattern, trip))
                        .toList(),
                    route.blocks(
                        trips.stream()
                            .filter(trip -> calendar.dayType(id, trip.date()).equals(dayType))
                            .toList())));
    boolean fromFeed =
        trips.stream().anyMatch(trip -> trip.due() != null && trip.due().confirmed());
    IdentityHashMap<List<TimetabledTrip>, List<TimetabledTrip>> own = new IdentityHashMap<>();
    for (LocalDate date : window.dates()) {
      // A log shows nothing of a date without trips, so that has the timetable of its type.
      List<TimetabledTrip> scheduled =
          fromFeed
              ? feed.on(date)
              : timetables
                  .byDate()
                  .getOrDefault(date, timetables.inForce().get(calendar.dayType(id, date)));
      if (scheduled != null) {
        service.byDate.put(
            date,
            fromFeed
                ? scheduled
                : own.computeIfAbsent(
                    scheduled,
                    all ->
                        all.stream()
                            .filter(trip -> !route.belongsElsewhere(pattern, trip))
                            .toList()));
      }
    }
    return service;
  }

  private void add(Table table, Row row) {
    rows.computeIfAbsent(table, any -> new ArrayList<>()).add(row);
  }

  private void addTimetable(
      StopPattern pattern,
      String dayType,
      List<TimetabledTrip> scheduled,
      Function<TimetabledTrip, Optional<String>> blocks) {
    Allowances allowances = new Allowances(stop -> pattern.byDepartures() || holding.heldAt(stop));
    for (TimetabledTrip trip : scheduled) {
      add(
          Table.SCHEDULED_TRIPS,
          ScheduleRows.row(id, dayType, trip, blocks.apply(trip).orElse(null)));
      allowances.add(Allowances.halfHour(trip.start()), List.of(trip.extent()), Optional.of(trip));
    }
    allowances
        .medians()
        .forEach(
            (slot, allowed) ->
                allowed.ifPresent(
                    seconds ->
                        add(
                            Table.SCHEDULED_TIMES,
                            Keys.row(
                                id,
                                dayType,
                                slot.minute(),
                                slot.stretch().firstLink(),
                                slot.stretch().lastLink(),
                                (double) seconds))));
  }

  /** What the driver needs of it. */
  PatternService withoutRows() {
    return new PatternService(id, holding, keptApart, notices, Map.of(), Map.of());
  }
}
