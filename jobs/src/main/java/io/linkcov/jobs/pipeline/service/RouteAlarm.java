package io.linkcov.jobs.pipeline.service;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.service.MissingRoutes;
import io.linkcov.trips.align.ServiceCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The alarm {@code route_missing}.
 *
 * @param lastStarts when each date's last trip started, in seconds after its midnight
 */
public record RouteAlarm(
    Cluster cluster,
    Run run,
    List<PlannedDay> planned,
    SortedMap<LocalDate, Double> lastStarts,
    ServiceCalendar calendar) {
  /** A date whose last trip starts so many seconds before the usual one is still arriving. */
  private static final int STILL_ARRIVING = 2 * 3600;

  /**
   * Looks at the newest date, or at the one before if the newest is still arriving.
   *
   * @param judged whether the run before has already seen all of a date
   */
  public Optional<Alarm> of(LocalDate newest, Predicate<LocalDate> judged) {
    double[] usual =
        lastStarts.headMap(newest).entrySet().stream()
            .filter(day -> calendar.dayType(day.getKey()).equals(calendar.dayType(newest)))
            .mapToDouble(Map.Entry::getValue)
            .toArray();
    usual =
        usual.length > 0
            ? usual
            : lastStarts.headMap(newest).values().stream().mapToDouble(second -> second).toArray();
    if (usual.length == 0 || !lastStarts.containsKey(newest)) {
      return Optional.empty();
    }
    boolean arriving =
        lastStarts.getOrDefault(newest, 0.0) < RobustSpread.median(usual) - STILL_ARRIVING;
    LocalDate date = arriving ? lastStarts.headMap(newest).lastKey() : newest;
    List<String> missing = new ArrayList<>();
    byRoute()
        .forEach(
            (route, days) ->
                MissingRoutes.usualIfMissing(days, date)
                    .ifPresent(
                        trips ->
                            missing.add(
                                Text.format(
                                    "%s (%,d of about %,.0f)",
                                    route, Objects.requireNonNull(days.get(date)).seen(), trips))));
    return missing.isEmpty() || (arriving && judged.test(date))
        ? Optional.empty()
        : Optional.of(
            new Alarm(
                "route_missing",
                Text.format(
                    "On %s, %s had under half of the usual trips: %s.",
                    date,
                    Text.count(missing.size(), "route"),
                    Text.printable(Text.some(missing, 30)))));
  }

  private SortedMap<String, NavigableMap<LocalDate, MissingRoutes.Day>> byRoute() {
    Map<List<Object>, Integer> seen = new HashMap<>();
    run.read(cluster.session(), Table.ROUTE_DAYS)
        .select("route_id", "direction", "service_date", "trips_seen")
        .collectAsList()
        .forEach(
            row ->
                seen.put(
                    List.of(
                        new RouteDirection(row.getString(0), row.getString(1)),
                        row.getLocalDate(2)),
                    row.getInt(3)));
    SortedMap<String, NavigableMap<LocalDate, MissingRoutes.Day>> routes = new TreeMap<>();
    for (PlannedDay day : planned) {
      if (lastStarts.containsKey(day.date())) {
        routes
            .computeIfAbsent(day.route().routeId(), any -> new TreeMap<>())
            .merge(
                day.date(),
                new MissingRoutes.Day(
                    day.dayType(),
                    day.fromFeed() && day.trips() != null ? day.trips() : -1,
                    seen.getOrDefault(List.of(day.route(), day.date()), 0)),
                MissingRoutes.Day::plus);
      }
    }
    return routes;
  }
}
