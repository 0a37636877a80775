package io.linkcov.timetable.comparison;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PatternModel;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Quantiles;
import io.linkcov.numeric.RandomStream;
import io.linkcov.timetable.history.DayTypeNames;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayClock;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.EarlyStarts;
import io.linkcov.timetable.trial.Replay;
import io.linkcov.timetable.trial.SeenTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One pattern's model, fitted to its times without holds as a run fits it, and drawn from. */
public final class PatternFit {

  /** Each day type's dates are dealt into at most so many folds, since each needs a clock. */
  private static final int FOLDS = 3;

  /** The very least of a link's times may be a slip of the log. */
  private static final double QUICKEST_PERCENT = 5;

  /** How the run fitted its periods. */
  public interface Method extends Serializable {
    boolean withClock();

    boolean pooled();

    int minTrips();

    boolean fillsThinPeriods();

    long seed();
  }

  /** Some dates' real trips, and draws that owe nothing to them. */
  record Fold(DayDraws draws, Replay replay) {}

  private final Map<String, List<SeenTrip>> seen = new TreeMap<>();
  private final Map<String, DayDraws> draws = new TreeMap<>();
  private final List<Map<String, Fold>> folds = new ArrayList<>();

  /**
   * Takes the trips in their order, and each day type's timetable, which tells where each starts.
   */
  PatternFit(
      StopPattern pattern,
      List<AlignedTrip> logged,
      Function<String, List<TimetabledTrip>> timetable,
      Holding holding,
      Method method) {
    int links = pattern.links();
    List<AlignedTrip> trips =
        EarlyStarts.mended(logged, timetable).stream().sorted(AlignedTrip.ORDER).toList();
    Holding habits =
        method.withClock() ? holding : new Holding(new TreeMap<>(), false, pattern.byDepartures());
    Map<String, List<DayDraws.Fitted>> fits = new TreeMap<>();
    Map<FitKey, FitContext> contexts = contexts(trips, links, method);
    byPeriod(trips)
        .forEach(
            (key, some) -> {
              List<SeenTrip> own =
                  some.stream()
                      .filter(trip -> !trip.borrowed())
                      .map(
                          trip ->
                              SeenTrip.of(
                                  method.withClock() ? trip : trip.beside(trip.due(), Map.of()),
                                  links,
                                  timetable.apply(key.dayType())))
                      .toList();
              seen.computeIfAbsent(key.dayType(), any -> new ArrayList<>()).addAll(own);
              List<Observation> times =
                  some.stream().map(trip -> net(trip, method).observation()).toList();
              Optional.ofNullable(contexts.get(key))
                  .filter(any -> !DayTypeNames.isPast(key.dayType()))
                  .flatMap(
                      context ->
                          own.size() >= method.minTrips()
                              ? Optional.of(PeriodModel.unsampled(context, times))
                              : method.fillsThinPeriods()
                                  ? PeriodModel.ofPrior(context, times)
                                  : Optional.empty())
                  .ifPresent(
                      model ->
                          fits.computeIfAbsent(key.dayType(), any -> new ArrayList<>())
                              .add(new DayDraws.Fitted(model, own, key.seed(method.seed() + 1))));
            });
    double[] quickest = quickest(trips.stream().map(trip -> net(trip, method)).toList(), links);
    fits.forEach((type, ofType) -> draws.put(type, DayDraws.of(ofType, habits, quickest)));
    for (int fold = 0; fold < FOLDS; fold++) {
      folds.add(fold(fold, trips, links, method));
    }
  }

  /** Of all hours and days. The model's tails are not to be trusted beyond that. */
  private static double[] quickest(List<AlignedTrip> trips, int links) {
    double[] quickest = new double[links];
    trips.stream()
        .flatMap(trip -> trip.spans().stream())
        .filter(span -> !span.ragged())
        .collect(Collectors.groupingBy(Span::firstLink))
        .forEach(
            (link, spans) ->
                quickest[link - 1] =
                    Quantiles.percentile(
                        spans.stream().mapToDouble(Span::seconds).toArray(), QUICKEST_PERCENT));
    return quickest;
  }

  /** A day type with one date has nothing to hold out, and is replayed as it is. */
  private Map<String, Fold> fold(int number, List<AlignedTrip> trips, int links, Method method) {
    Map<String, Set<LocalDate>> heldOut = new TreeMap<>();
    for (String type : draws.keySet()) {
      List<LocalDate> dates = dates(type);
      for (int date = number; date < dates.size(); date += FOLDS) {
        heldOut.computeIfAbsent(type, any -> new HashSet<>()).add(dates.get(date));
      }
    }
    Map<FitKey, FitContext> others =
        heldOut.isEmpty() || !method.withClock()
            ? Map.of()
            : contexts(
                trips.stream()
                    .filter(
                        trip ->
                            !heldOut
                                .getOrDefault(trip.key().dayType(), Set.of())
                                .contains(trip.serviceDate()))
                    .toList(),
                links,
                method);
    Map<String, Fold> byType = new TreeMap<>();
    heldOut.forEach(
        (type, dates) -> {
          DayDraws all = Objects.requireNonNull(draws.get(type));
          List<Start> starts =
              others.entrySet().stream()
                  .filter(each -> each.getKey().dayType().equals(type))
                  .flatMap(each -> each.getValue().starts().stream())
                  .toList();
          DayDraws without =
              all.without(dates, starts.isEmpty() ? all.clock() : new DayClock(starts));
          List<SeenTrip> real =
              seen(type).stream().filter(trip -> dates.contains(trip.date())).toList();
          byType.put(
              type,
              new Fold(
                  without,
                  new Replay(without, real, RandomStream.child(method.seed() + number, type))));
        });
    return byType;
  }

  private static AlignedTrip net(AlignedTrip trip, Method method) {
    return method.withClock() ? trip.net() : trip;
  }

  private static SortedMap<FitKey, List<AlignedTrip>> byPeriod(List<AlignedTrip> trips) {
    return trips.stream()
        .collect(Collectors.groupingBy(AlignedTrip::key, TreeMap::new, Collectors.toList()));
  }

  private static Map<FitKey, FitContext> contexts(
      List<AlignedTrip> trips, int links, Method method) {
    Map<FitKey, FitContext> contexts = new TreeMap<>();
    if (links <= LinkModel.MAX_LINKS && trips.stream().anyMatch(trip -> !trip.borrowed())) {
      Iterator<Optional<FitContext>> each =
          new PatternModel(
                  links,
                  trips.stream().map(trip -> DatedTrip.of(net(trip, method))).toList(),
                  method.withClock())
              .contexts(method.pooled())
              .iterator();
      byPeriod(trips)
          .keySet()
          .forEach(key -> each.next().ifPresent(context -> contexts.put(key, context)));
    }
    return contexts;
  }

  List<SeenTrip> seen(String dayType) {
    return seen.getOrDefault(dayType, List.of());
  }

  List<LocalDate> dates(String dayType) {
    return seen(dayType).stream().map(SeenTrip::date).distinct().sorted().toList();
  }

  Map<String, DayDraws> draws() {
    return draws;
  }

  /** Each by day type. */
  List<Map<String, Fold>> folds() {
    return folds;
  }
}
