package io.linkcov.jobs.timetable;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PatternModel;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.model.Observation;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.timetable.versions.DayTypeNames;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.StopPattern;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One pattern's model, fitted to its times without holds as a run fits it, and drawn from. */
final class PatternDraws {
  /** Only the mean of Σ is used, and most of a draw's size comes from a real trip. */
  private static final int SWEEPS = 100;

  /** A trip that is further off its start, in seconds, was not seen from its first stop. */
  private static final double FARTHEST = 3600;

  private PatternDraws() {}

  /** Takes the trips in their order, and the timetable that tells where each starts. */
  static Map<String, DayDraws> of(
      StopPattern pattern,
      List<AlignedTrip> trips,
      List<ServiceTrip> timetable,
      Holding holding,
      FitSettings settings) {
    List<AlignedTrip> net =
        settings.withClock() ? trips.stream().map(AlignedTrip::net).toList() : trips;
    List<Optional<FitContext>> contexts =
        new PatternModel(
                pattern.links(), net.stream().map(DatedTrip::of).toList(), settings.withClock())
            .contexts(settings.pooled());
    List<List<AlignedTrip>> periods = new ArrayList<>();
    Groups.of(net.iterator(), AlignedTrip::key).forEachRemaining(periods::add);
    Map<String, List<DayDraws.Fitted>> fits = new TreeMap<>();
    for (int period = 0; period < periods.size(); period++) {
      List<AlignedTrip> some = periods.get(period);
      FitKey key = some.get(0).key();
      List<TimetabledTrip> scheduled =
          timetable.stream()
              .filter(one -> one.dayType().equals(key.dayType()))
              .map(ServiceTrip::trip)
              .toList();
      double[] lateness =
          some.stream()
              .filter(trip -> !trip.borrowed())
              .mapToDouble(trip -> lateness(trip, scheduled))
              .toArray();
      List<Observation> times = some.stream().map(AlignedTrip::observation).toList();
      contexts
          .get(period)
          .filter(any -> !DayTypeNames.isPast(key.dayType()))
          .flatMap(
              context ->
                  lateness.length >= settings.minTrips()
                      ? Optional.of(
                          context.quickModel(settings.model(key, pattern.links()), SWEEPS, times))
                      : settings.fillsThinPeriods()
                          ? PeriodModel.ofPrior(context, times)
                          : Optional.empty())
          .ifPresent(
              model ->
                  fits.computeIfAbsent(key.dayType(), any -> new ArrayList<>())
                      .add(new DayDraws.Fitted(model, lateness, key.seed(settings.seed() + 1))));
    }
    Map<String, DayDraws> draws = new TreeMap<>();
    Holding habits =
        settings.withClock()
            ? holding
            : new Holding(new TreeMap<>(), false, pattern.byDepartures());
    fits.forEach((type, ofType) -> draws.put(type, new DayDraws(ofType, habits)));
    return draws;
  }

  /** NaN for a trip that was not seen to leave its first stop. */
  private static double lateness(AlignedTrip trip, List<TimetabledTrip> scheduled) {
    LocalDateTime due = trip.due().start();
    return Allowances.counterpart(trip, scheduled)
        .filter(
            same ->
                due != null
                    && same.extent().from() == Stretch.of(trip.spans()).from()
                    && same.at(same.extent().from()).timed())
        .map(
            same ->
                Duration.between(due, trip.start()).toMillis() / 1000.0
                    - (same.leaves() - same.start()))
        .filter(seconds -> Math.abs(seconds) < FARTHEST)
        .orElse(Double.NaN);
  }
}
