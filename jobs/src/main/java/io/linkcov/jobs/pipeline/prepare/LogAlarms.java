package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Catalog;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.numeric.RobustSpread;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Tells a scheduler that the logs did not come as they usually do. */
final class LogAlarms {
  private LogAlarms() {}

  static List<Alarm> of(
      Catalog catalog,
      SortedMap<LocalDate, Long> trips,
      LocalDate newest,
      Optional<Manifest> previous,
      Settings settings) {
    List<Alarm> alarms = new ArrayList<>();
    // Against the last published run, since one that was cut off may have taken the logs in.
    int firstNew = previous.map(Manifest::nextSource).orElse(0);
    if (catalog.sources().stream()
        .noneMatch(source -> source.number() >= firstNew && source.rows() > 0)) {
      alarms.add(
          new Alarm(
              "no_new_logs",
              "No new logs since the last run. The newest service date is still " + newest + "."));
    }
    // A short window has few dates to compare with, and the run before remembers more.
    SortedMap<LocalDate, Long> history = new TreeMap<>();
    previous.ifPresent(
        run ->
            run.dates()
                .trips()
                .forEach((date, count) -> history.put(LocalDate.parse(date), count)));
    history.putAll(trips);
    String dayType = settings.calendar().dayType(newest);
    double[] alike =
        history.headMap(newest).entrySet().stream()
            .filter(date -> settings.calendar().dayType(date.getKey()).equals(dayType))
            .mapToDouble(Map.Entry::getValue)
            .toArray();
    long found = trips.getOrDefault(newest, 0L);
    if (alike.length > 0 && found < settings.minTripShare() * RobustSpread.median(alike)) {
      alarms.add(
          new Alarm(
              "few_trips",
              Text.format(
                  "%s has far fewer trips than usual: %,d, against %,.0f on a usual %s.",
                  newest, found, RobustSpread.median(alike), dayType)));
    }
    return alarms;
  }
}
