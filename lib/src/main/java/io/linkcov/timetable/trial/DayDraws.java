package io.linkcov.timetable.trial;

import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.journey.TripDraws;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Quantiles;
import io.linkcov.numeric.RandomStream;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Screening;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws of one pattern's trips on one type of day, without holds and without incidents, from which
 * times and layovers are chosen. A draw that is made from a real trip keeps that trip's lateness at
 * its first stop.
 */
public final class DayDraws {
  /** Each period gets so many. A band pools those of all its trips. */
  private static final int DRAWS = 200;

  /** Tukey's far-out fence, in interquartile ranges. A normal lies beyond it twice in a million. */
  private static final double FAR_OUT = 3;

  /**
   * One period's model.
   *
   * @param trips its own, in the model's order
   * @param seed its own, so that no other period moves its draws
   */
  public record Fitted(PeriodModel model, List<SeenTrip> trips, long seed) {}

  /**
   * One drawn trip.
   *
   * @param residualTo for each stop, the sum of the residuals of the links before it
   * @param date that of the real trip that it was made from, if any
   */
  private record Draw(
      double lateness, double[] residualTo, double[] chances, @Nullable LocalDate date) {
    double atEnd() {
      return lateness + residualTo[residualTo.length - 1];
    }
  }

  private record Period(PeriodModel model, List<Draw> draws) {}

  private final Holding holding;
  private final DayClock clock;
  private final DayClock means;
  private final Map<Start, Period> periods;
  private final double[] quickest;

  private DayDraws(
      Holding holding,
      DayClock clock,
      DayClock means,
      Map<Start, Period> periods,
      double[] quickest) {
    this.quickest = quickest;
    this.holding = holding;
    this.clock = clock;
    this.means = means;
    this.periods = periods;
  }

  /** Takes the seconds of each link that only the very quickest real buses have beaten. */
  public static DayDraws of(List<Fitted> fits, Holding holding, double[] quickest) {
    List<SeenTrip> allDay = fits.stream().flatMap(fit -> started(fit.trips).stream()).toList();
    List<Period> drawn =
        fits.stream()
            .map(
                fit ->
                    new Period(
                        fit.model,
                        draw(
                            fit,
                            started(fit.trips).size() >= Screening.FEWEST_TRIPS
                                ? started(fit.trips)
                                : allDay)))
            .toList();
    // Among a period's few trips, such as the last ones, which wait for a train, nothing looks odd.
    Predicate<Draw> usualForDay =
        usual(drawn.stream().flatMap(period -> period.draws.stream()).toList());
    Map<Start, Period> periods = new LinkedHashMap<>();
    for (Period period : drawn) {
      List<Draw> usual = period.draws.stream().filter(usual(period.draws)).toList();
      List<Draw> kept = usual.stream().filter(usualForDay).toList();
      Period ordinary = new Period(period.model, 2 * kept.size() > usual.size() ? kept : usual);
      period.model.draws().starts().forEach(start -> periods.put(start, ordinary));
    }
    DayClock clock = new DayClock(List.copyOf(periods.keySet()));
    return new DayDraws(holding, clock, clock, periods, quickest);
  }

  private static List<SeenTrip> started(List<SeenTrip> trips) {
    return trips.stream().filter(trip -> !Double.isNaN(trip.lateness())).toList();
  }

  private static List<Draw> draw(Fitted fit, List<SeenTrip> started) {
    RandomStream random = RandomStream.of(fit.seed);
    List<Draw> draws = new ArrayList<>();
    for (TripDraws.Residual residual : fit.model.draws().residuals(DRAWS, random)) {
      double[] residualTo = new double[residual.seconds().length + 1];
      for (int link = 0; link < residual.seconds().length; link++) {
        residualTo[link + 1] = residualTo[link] + residual.seconds()[link];
      }
      SeenTrip real = residual.trip() < 0 ? null : fit.trips.get(residual.trip());
      SeenTrip leaving =
          (real != null && !Double.isNaN(real.lateness())) || started.isEmpty()
              ? real
              : started.get((int) (random.uniform() * started.size()));
      draws.add(
          new Draw(
              leaving == null || Double.isNaN(leaving.lateness()) ? 0 : leaving.lateness(),
              residualTo,
              DoubleStream.generate(random::uniform).limit(residualTo.length).toArray(),
              leaving == null ? null : (real == null ? leaving : real).date()));
    }
    return draws;
  }

  /** Tells ordinary runs from incidents. */
  private static Predicate<Draw> usual(List<Draw> draws) {
    double[] ends = draws.stream().mapToDouble(Draw::atEnd).toArray();
    double low = Quantiles.percentile(ends, 25);
    double high = Quantiles.percentile(ends, 75);
    return draw -> Math.max(low - draw.atEnd(), draw.atEnd() - high) <= FAR_OUT * (high - low);
  }

  /** Without the draws of some dates' trips, and about a clock that has not seen those. */
  public DayDraws without(Set<LocalDate> dates, DayClock others) {
    Map<Start, Period> left = new HashMap<>(periods);
    left.replaceAll(
        (start, period) -> {
          List<Draw> draws =
              period.draws.stream()
                  .filter(draw -> draw.date == null || !dates.contains(draw.date))
                  .toList();
          return draws.isEmpty() ? period : new Period(period.model, centred(draws, period.draws));
        });
    return new DayDraws(holding, clock, others, left, quickest);
  }

  /** The other clock already has the level of the dates that are left, so their draws must not. */
  private static List<Draw> centred(List<Draw> left, List<Draw> all) {
    double[] shift = new double[all.get(0).residualTo.length];
    all.forEach(draw -> Loops.add(shift, shift.length, 1.0 / all.size(), draw.residualTo));
    left.forEach(draw -> Loops.add(shift, shift.length, -1.0 / left.size(), draw.residualTo));
    return left.stream()
        .map(
            draw -> {
              double[] residualTo = shift.clone();
              Loops.add(residualTo, shift.length, 1, draw.residualTo);
              return new Draw(draw.lateness, residualTo, draw.chances, draw.date);
            })
        .toList();
  }

  public Holding holding() {
    return holding;
  }

  public DayClock clock() {
    return clock;
  }

  DayClock means() {
    return means;
  }

  /** When a scheduled trip would have left the pattern's first stop. */
  public double origin(TimetabledTrip trip) {
    return clock.origin(trip.extent().from(), trip.leaves());
  }

  /** Whether a trip has a time at its first stop, and any bus was seen near its hour. */
  public boolean knows(TimetabledTrip trip) {
    return trip.at(trip.extent().from()).timed() && clock.knows(origin(trip));
  }

  /**
   * The seconds from one departure of a trip to a later one that hardly any real bus has beaten.
   */
  public double quickest(TimetabledTrip trip, int from, int to) {
    return Loops.sum(quickest, from, to) + dwell(trip, to) - dwell(trip, from);
  }

  private double dwell(TimetabledTrip trip, int stop) {
    return stop > trip.extent().from() && stop < trip.extent().to() ? holding.dwellAt(stop) : 0;
  }

  /** Each link's mean at a trip's hour, or NaN where it is not known. */
  public double[] links(TimetabledTrip trip) {
    double[] links = means.at(origin(trip)).means().clone();
    List<Provenance> basis = period(trip).model.basis();
    Arrays.setAll(links, link -> basis.get(link) == Provenance.NOTHING ? Double.NaN : links[link]);
    return links;
  }

  private Period period(TimetabledTrip trip) {
    return Objects.requireNonNull(periods.get(clock.at(origin(trip))));
  }

  /** A scheduled trip's runs, as far as its links are known, and at most to a stop. */
  public SimulatedTrips runs(TimetabledTrip trip, int last) {
    int from = trip.extent().from();
    double[] links = links(trip);
    int reach = from;
    while (reach < Math.min(last, trip.extent().to()) && !Double.isNaN(links[reach])) {
      reach++;
    }
    List<Draw> draws = period(trip).draws;
    double spread = clock.at(origin(trip)).spread();
    double[][] ready = new double[reach + 1][draws.size()];
    double[][] chances = new double[reach + 1][draws.size()];
    for (int stop = from; stop <= reach; stop++) {
      double mean = Loops.sum(links, from, stop) + dwell(trip, stop);
      for (int run = 0; run < draws.size(); run++) {
        Draw draw = draws.get(run);
        ready[stop][run] =
            (trip.byHeadway() ? 0 : draw.lateness)
                + mean
                + spread * (draw.residualTo[stop] - draw.residualTo[from]);
        chances[stop][run] = draw.chances[stop];
      }
    }
    return new SimulatedTrips(from, ready, chances, holding);
  }
}
