package io.linkcov.timetable.trial;

import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.journey.TripDraws;
import io.linkcov.analysis.period.Basis;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Screening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;

/**
 * Draws of one pattern's trips on one type of day, without holds, from which any scheduled trip's
 * runs follow. A draw that is made from a real trip keeps that trip's lateness at its first stop.
 */
public final class DayDraws {
  /**
   * Each period gets so many, which puts a share within about 3 points. A day has dozens of trips.
   */
  static final int DRAWS = 200;

  /** Nothing is known of an hour with no trip within so many minutes. */
  private static final int NEAR = 60;

  /** One period's draws. Entry (stop, draw) sums the residuals of the links before that stop. */
  private record Period(
      PeriodModel model,
      List<Start> starts,
      double[][] residualTo,
      double[] lateness,
      double[][] chances) {}

  private final Holding holding;
  private final List<Period> periods = new ArrayList<>();
  private final int trips;

  /**
   * One period's model, and each of its own trips' lateness at the first stop, or NaN.
   *
   * @param seed its own, so that no other period moves its draws
   */
  public record Fitted(PeriodModel model, double[] lateness, long seed) {}

  public DayDraws(List<Fitted> fits, Holding holding) {
    this.holding = holding;
    trips = fits.stream().mapToInt(fit -> fit.lateness.length).sum();
    double[] allDay = known(fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.lateness)));
    for (Fitted fit : fits) {
      double[] own = known(Arrays.stream(fit.lateness));
      periods.add(period(fit, own.length >= Screening.FEWEST_TRIPS ? own : allDay));
    }
  }

  private static double[] known(DoubleStream lateness) {
    return lateness.filter(seconds -> !Double.isNaN(seconds)).toArray();
  }

  private static Period period(Fitted fit, double[] others) {
    RandomStream random = RandomStream.of(fit.seed);
    TripDraws draws = fit.model.draws();
    int links = fit.model.links();
    double[][] residualTo = new double[links + 1][DRAWS];
    double[][] chances = new double[links + 1][DRAWS];
    double[] lateness = new double[DRAWS];
    List<TripDraws.Residual> residuals = draws.residuals(DRAWS, random);
    for (int draw = 0; draw < DRAWS; draw++) {
      TripDraws.Residual residual = residuals.get(draw);
      for (int link = 0; link < links; link++) {
        residualTo[link + 1][draw] = residualTo[link][draw] + residual.seconds()[link];
        chances[link][draw] = random.uniform();
      }
      double own = residual.trip() < 0 ? Double.NaN : fit.lateness[residual.trip()];
      lateness[draw] =
          !Double.isNaN(own)
              ? own
              : others.length == 0 ? 0 : others[(int) (random.uniform() * others.length)];
    }
    return new Period(fit.model, draws.starts(), residualTo, lateness, chances);
  }

  /** The own trips that it rests on. */
  public int trips() {
    return trips;
  }

  /**
   * A scheduled trip's runs, as far as its links are known. Nothing where no trip has run near its
   * hour.
   *
   * @param last the last stop that it may be followed to
   */
  public Optional<Runs> runs(TimetabledTrip trip, int last) {
    int from = trip.extent().from();
    if (!trip.at(from).timed()) {
      return Optional.empty();
    }
    // The clock knows a trip by when it would have left the pattern's first stop.
    ToIntFunction<Start> apart =
        start ->
            start.minutesFrom(
                (int) Math.floor((trip.leaves() - Loops.sum(start.means(), 0, from)) / 60));
    return periods.stream()
        .flatMap(period -> period.starts.stream().map(start -> Map.entry(period, start)))
        .min(Comparator.comparingInt(each -> apart.applyAsInt(each.getValue())))
        .filter(nearest -> apart.applyAsInt(nearest.getValue()) <= NEAR)
        .map(nearest -> runs(trip, nearest.getKey(), nearest.getValue(), last));
  }

  private Runs runs(TimetabledTrip trip, Period period, Start start, int last) {
    int from = trip.extent().from();
    int reach = from;
    while (reach < Math.min(last, trip.extent().to())
        && period.model.basis().get(reach) != Basis.NOTHING) {
      reach++;
    }
    double[][] ready = new double[reach + 1][];
    ready[from] = trip.byHeadway() ? new double[DRAWS] : period.lateness;
    for (int stop = from + 1; stop <= reach; stop++) {
      double mean =
          Loops.sum(start.means(), from, stop)
              + (stop < trip.extent().to() ? holding.dwellAt(stop) : 0);
      ready[stop] = new double[DRAWS];
      for (int draw = 0; draw < DRAWS; draw++) {
        ready[stop][draw] =
            ready[from][draw]
                + mean
                + start.spread() * (period.residualTo[stop][draw] - period.residualTo[from][draw]);
      }
    }
    return new Runs(from, ready, period.chances, holding);
  }
}
