package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.Notices;
import io.linkcov.timetable.history.RouteLog;
import io.linkcov.timetable.history.Timetables;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.punctuality.Punctuality;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;

/** What one pattern's own trips show beside their timetable. */
record PatternService(
    PatternId id,
    Holding holding,
    Map<LocalDate, String> keptApart,
    Notices notices,
    Map<Table, List<Row>> rows)
    implements Serializable {
  static final List<Table> TABLES =
      List.of(
          Table.SCHEDULED_TRIPS,
          Table.SCHEDULED_TIMES,
          Table.HOLDING,
          Table.PUNCTUALITY,
          Table.PUNCTUALITY_BY_HOUR);

  /** Takes the trips in their order. */
  static PatternService of(
      StopPattern pattern,
      List<DrivenTrip> trips,
      RouteLog route,
      FeedOnPattern feed,
      Timetables.Window window,
      OnTime onTime) {
    Notices notices = new Notices();
    PatternId id = pattern.id();
    Holding holding = Holding.of(pattern, trips);
    holding.note(pattern, trips.get(0).origin(), notices);
    Timetables timetables = Timetables.of(pattern, trips, holding, feed, window, notices);
    PatternService service =
        new PatternService(
            id, holding, timetables.keptApart(), notices, new EnumMap<>(Table.class));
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
    trips.stream()
        .collect(
            Collectors.groupingBy(
                trip -> calendar.key(id, trip.date(), trip.start()),
                TreeMap::new,
                Collectors.toList()))
        .forEach((key, ofFit) -> service.addPunctuality(pattern, key, ofFit, onTime));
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

  private void addPunctuality(
      StopPattern pattern, FitKey key, List<DrivenTrip> trips, OnTime onTime) {
    Punctuality.byStop(trips, onTime)
        .forEach(
            (stop, found) ->
                add(
                    Table.PUNCTUALITY,
                    Keys.row(
                        key,
                        pattern.stops().get(stop),
                        stop + 1,
                        found.count(),
                        found.shares().early(),
                        found.shares().onTime(),
                        found.shares().late(),
                        found.medianDelay(),
                        found.delayP85())));
    Punctuality.byHour(trips, onTime)
        .forEach(
            (hour, found) ->
                add(
                    Table.PUNCTUALITY_BY_HOUR,
                    Keys.row(
                        key,
                        hour,
                        found.count(),
                        found.shares().early(),
                        found.shares().onTime(),
                        found.shares().late())));
  }

  /** What the driver needs of it. */
  PatternService withoutRows() {
    return new PatternService(id, holding, keptApart, notices, Map.of());
  }
}
