package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.service.RouteAlarm;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.visits.Catalog;
import io.linkcov.jobs.store.visits.Segment;
import io.linkcov.jobs.store.visits.Source;
import io.linkcov.jobs.store.visits.TrustedDates;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Tells a scheduler that the logs did not come as they usually do.
 *
 * @param previous the last published run. What came since counts as new, since a run that was cut
 *     off may have taken it in
 * @param publishes whether the run is to be the latest. Any other needs no new logs
 */
record LogAlarms(
    VisitStore store,
    TrustedDates dates,
    Optional<Manifest> previous,
    Settings settings,
    boolean publishes) {
  List<Alarm> of(SortedMap<LocalDate, Long> trips, RouteAlarm routes, LocalDate newest) {
    List<Alarm> alarms = new ArrayList<>();
    SortedMap<String, Long> added = added();
    if (added.isEmpty() && publishes) {
      alarms.add(
          new Alarm(
              "no_new_logs",
              "No new logs since the last run. The newest service date is still " + newest + "."));
    }
    if (2 * onStrayDates(added) > Source.total(added)) {
      alarms.add(
          new Alarm(
              "stray_dates",
              Text.format(
                  "Most new rows are dated in the future or far after the others (%s), so a window"
                      + " still ends on %s. If those dates are right, give the last with --to.",
                  Text.some(dates.strays().stream().map(LocalDate::toString).toList(), 3),
                  dates.newest().orElse(newest))));
    }
    List<String> shrunken =
        store.catalog().shrunken().stream()
            .filter(file -> file.batch() >= firstNew())
            .map(Catalog.Shrunken::loss)
            .toList();
    if (!shrunken.isEmpty()) {
      alarms.add(
          new Alarm(
              "shrunken_file",
              Text.some(shrunken, 3)
                  + ". The earlier visits are kept aside. Have them back with --restore-visits"
                  + " FILE."));
    }
    // Where most of the city is missing, a list of its routes would add nothing.
    fewTrips(trips, newest)
        .or(
            () ->
                routes.of(
                    newest,
                    date ->
                        previous
                            .filter(
                                run ->
                                    Objects.equals(
                                        run.dates().trips().get(date.toString()), trips.get(date)))
                            .isPresent()))
        .ifPresent(alarms::add);
    return alarms;
  }

  /** The visits that the store did not have, on each date that has changed and is to be kept. */
  private SortedMap<String, Long> added() {
    SortedMap<String, Long> added = new TreeMap<>();
    store
        .catalog()
        .distinct()
        .tailMap(new Retention(store.catalog(), settings).oldestStored().toString())
        .forEach(
            (date, distinct) ->
                distinct
                    .since(firstNew())
                    .forEach(change -> added.merge(date, change.added(), Long::sum)));
    return added;
  }

  /** Names the new files that have rows on stray dates. */
  void noteStrays(Notices notices) {
    newSegments()
        .filter(segment -> onStrayDates(segment.serviceVisits()) > 0)
        .flatMap(segment -> store.segments().sources(segment).stream())
        .filter(source -> source.number() >= firstNew())
        .forEach(
            source ->
                source.serviceDates().stream()
                    .filter(date -> dates.strays().contains(LocalDate.parse(date)))
                    .findFirst()
                    .ifPresent(
                        date ->
                            notices.addFile(
                                NoticeCode.STRAY_DATE,
                                source.file().name(),
                                Text.count(source.visits().getOrDefault(date, 0L), "row")
                                    + " on "
                                    + date)));
  }

  private int firstNew() {
    return previous.map(Manifest::nextSource).orElse(0);
  }

  private Stream<Segment> newSegments() {
    return store.catalog().segments().stream()
        .filter(segment -> segment.lastSource() >= firstNew());
  }

  private long onStrayDates(Map<String, Long> visits) {
    return dates.strays().stream()
        .mapToLong(date -> visits.getOrDefault(date.toString(), 0L))
        .sum();
  }

  private Optional<Alarm> fewTrips(SortedMap<LocalDate, Long> trips, LocalDate newest) {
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
      return Optional.of(
          new Alarm(
              "few_trips",
              Text.format(
                  "%s has far fewer trips than usual: %,d, against %,.0f on a usual %s.",
                  newest, found, RobustSpread.median(alike), dayType)));
    }
    return Optional.empty();
  }
}
