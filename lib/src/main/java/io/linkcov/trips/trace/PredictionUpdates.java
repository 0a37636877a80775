package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rule that of a live feed's snapshots only the last word on a stop counts, and no forecast.
 */
final class PredictionUpdates {
  /** Feeds are saved about this often, and drop a stop once it is passed. No word is later. */
  private static final long IMMINENT = Duration.ofMinutes(1).toMillis();

  /** A time that had passed is corrected by less than this. Any other is the bus's next round. */
  private static final long CORRECTION = Duration.ofMinutes(5).toMillis();

  /**
   * A feed that has not heard of a bus for longer than this only lets its old predictions run on.
   */
  private static final long SILENT = Duration.ofMinutes(2).toMillis();

  private record Event(
      RouteDirection route,
      String vehicle,
      String start,
      String stop,
      int sequence,
      boolean arrival) {
    static Event of(Visit visit, boolean arrival) {
      return new Event(
          visit.route(),
          visit.vehicleId(),
          visit.remarks().tripStart(),
          visit.stopId(),
          visit.sequence(),
          arrival);
    }
  }

  /** The times that later snapshots gave. */
  private final Map<Event, NavigableSet<Long>> later = new HashMap<>();

  private PredictionUpdates() {}

  /** Takes the visits of one trip id or vehicle. */
  static List<Visit> lastWord(List<Visit> visits, TripRules rules, Notices notices) {
    if (visits.stream().allMatch(visit -> visit.remarks().published() == Times.NONE)) {
      return visits;
    }
    NavigableMap<Long, List<Visit>> byPublishing =
        underOneVehicle(visits).stream()
            .collect(
                Collectors.groupingBy(
                    visit -> visit.remarks().published(), TreeMap::new, Collectors.toList()));
    List<Visit> kept = new ArrayList<>(byPublishing.getOrDefault(Times.NONE, List.of()));
    byPublishing.remove(Times.NONE);
    PredictionUpdates snapshots = new PredictionUpdates();
    for (List<Visit> snapshot : byPublishing.descendingMap().values()) {
      for (Visit visit : snapshot) {
        if (snapshots.replaced(visit, rules)) {
          visit.setAside(NoticeCode.SUPERSEDED, notices);
        } else if (ahead(visit, visit.time())) {
          visit.setAside(NoticeCode.STILL_PREDICTED, notices);
        } else {
          measured(visit, rules)
              .ifPresentOrElse(kept::add, () -> setAsideAsUncertain(visit, notices));
        }
      }
      snapshot.forEach(snapshots::remember);
    }
    return kept;
  }

  /** With only those of its two times that had come, and that the feed was sure of. */
  private static Optional<Visit> measured(Visit visit, TripRules rules) {
    TripUpdate update = visit.remarks().update();
    Times times = visit.times();
    long most = rules.maxUncertainty().toSeconds();
    Times sure =
        new Times(
            update.arrivalUncertainty() > most ? Times.NONE : times.arrival(),
            update.departureUncertainty() > most || ahead(visit, times.last())
                ? Times.NONE
                : times.departure(),
            times.offset());
    return sure.arrives() || sure.departs()
        ? Optional.of(visit.at(sure, visit.doubt()))
        : Optional.empty();
  }

  private static void setAsideAsUncertain(Visit visit, Notices notices) {
    TripUpdate update = visit.remarks().update();
    visit.note(
        NoticeCode.UNCERTAIN_TIME,
        "stop "
            + visit.stopId()
            + ", uncertain by "
            + Math.max(update.arrivalUncertainty(), update.departureUncertainty())
            + " s",
        notices);
  }

  private static boolean ahead(Visit visit, long time) {
    long heard = visit.remarks().update().heard();
    return time > visit.remarks().published() + IMMINENT
        || (heard != Times.NONE && time > heard + SILENT);
  }

  /**
   * A feed predicts a trip before it has a bus, and may give it another. Only two at once are two.
   */
  private static List<Visit> underOneVehicle(List<Visit> visits) {
    List<Visit> named = new ArrayList<>(visits.size());
    visits.stream()
        .collect(
            Collectors.groupingBy(
                visit -> List.of(visit.date(), visit.remarks().tripStart()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            run -> {
              Optional<String> vehicle = onlyVehicle(run);
              run.forEach(
                  visit ->
                      named.add(vehicle.map(id -> visit.by(id, visit.remarks())).orElse(visit)));
            });
    return named;
  }

  /** The last of a run's vehicles, if each took over from the one before. */
  private static Optional<String> onlyVehicle(List<Visit> run) {
    if (run.stream()
        .anyMatch(visit -> visit.tripId().isEmpty() || visit.remarks().published() == Times.NONE)) {
      return Optional.empty();
    }
    Map<String, LongSummaryStatistics> published =
        run.stream()
            .filter(visit -> !visit.vehicleId().isEmpty())
            .collect(
                Collectors.groupingBy(
                    Visit::vehicleId,
                    Collectors.summarizingLong(visit -> visit.remarks().published())));
    List<Map.Entry<String, LongSummaryStatistics>> inTurn =
        published.entrySet().stream()
            .sorted(Comparator.comparingLong(vehicle -> vehicle.getValue().getMin()))
            .toList();
    boolean atOnce =
        IntStream.range(1, inTurn.size())
            .anyMatch(
                i -> inTurn.get(i).getValue().getMin() <= inTurn.get(i - 1).getValue().getMax());
    return atOnce || inTurn.isEmpty()
        ? Optional.empty()
        : Optional.of(inTurn.get(inTurn.size() - 1).getKey());
  }

  /**
   * The rows whose time a snapshot gave before that time had come. A feed that keeps a stop after
   * the bus has passed it, and never corrects it, still only guessed.
   */
  static Set<Origin> guesses(List<Visit> visits) {
    Function<Visit, List<Object>> word = visit -> List.of(visit.stopId(), visit.time());
    Set<List<Object>> foretold =
        visits.stream()
            .filter(
                visit ->
                    visit.remarks().published() != Times.NONE
                        && visit.remarks().published() < visit.time())
            .map(word)
            .collect(Collectors.toSet());
    return foretold.isEmpty()
        ? Set.of()
        : visits.stream()
            .filter(visit -> foretold.contains(word.apply(visit)))
            .map(Visit::origin)
            .collect(Collectors.toSet());
  }

  private boolean replaced(Visit visit, TripRules rules) {
    boolean onlyCall = !visit.tripId().isEmpty() && visit.sequence() != Visit.NO_SEQUENCE;
    long reach =
        onlyCall || visit.time() > visit.remarks().published()
            ? rules.maxGap().toMillis()
            : CORRECTION;
    Long near = times(Event.of(visit, visit.times().arrives())).ceiling(visit.time() - reach);
    return near != null && near <= visit.time() + reach;
  }

  private void remember(Visit visit) {
    if (visit.times().arrives()) {
      times(Event.of(visit, true)).add(visit.times().arrival());
    }
    if (visit.times().departs()) {
      times(Event.of(visit, false)).add(visit.times().departure());
    }
  }

  private NavigableSet<Long> times(Event event) {
    return later.computeIfAbsent(event, e -> new TreeSet<>());
  }
}
