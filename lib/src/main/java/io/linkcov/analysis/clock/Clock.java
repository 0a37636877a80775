package io.linkcov.analysis.clock;

import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One pattern's mean link times and their spread, for each type of day and start. The street's
 * {@link Curves} are fitted to all routes, and the route's own to what those leave of its trips.
 * Links count from 0, and a start is the time at the pattern's first stop, in seconds since any
 * midnight.
 */
public final class Clock {
  /** Clocks tick in seconds, so no mean or sd is less. */
  static final double LEAST_SECONDS = 1;

  /** No hour's spread is taken to be under this share of the usual one. */
  private static final double LEAST_SPREAD = 0.25;

  /** Less than this is what rounding leaves of times that never vary. */
  private static final double NO_SPREAD = 1e-9;

  private final int links;
  private final List<DatedTrip> trips;
  private final List<String> dayTypes;
  private final double[] usual;
  private final double[] starts;
  private final DayAxis axis;
  private final Folds folds;
  private final Curves curves;
  private final double[][] residuals;
  private final double[][] heldOut;
  private final double[][] spreads;
  private final double[] variances;

  /** Takes trips with at least one span each, in an order that repeats from run to run. */
  public Clock(int links, List<DatedTrip> trips) {
    this(links, trips, true);
  }

  /** The same means, without the refits that its held-out residuals and its spreads need. */
  public static Clock ofMeans(int links, List<DatedTrip> trips) {
    return new Clock(links, trips, false);
  }

  private Clock(int links, List<DatedTrip> trips, boolean whole) {
    this.links = links;
    this.trips = trips;
    dayTypes = trips.stream().map(DatedTrip::dayType).distinct().sorted().toList();
    List<Observation> logged = trips.stream().map(DatedTrip::observation).toList();
    LinkScales guess = LinkScales.of(links, logged);
    usual = guess.centres();
    variances = guess.variances();
    // One odd trip among a few must not pass for the link's spread.
    double[] ofStreet = LinkScales.ofOneRoute(links, logged).variances();
    Arrays.setAll(variances, link -> Math.min(variances[link], ofStreet[link]));
    starts =
        trips.stream()
            .mapToDouble(
                trip ->
                    trip.start().toLocalTime().toSecondOfDay()
                        - Loops.sum(usual, 0, trip.spans().get(0).firstLink() - 1))
            .toArray();
    axis = DayAxis.of(starts);
    folds = new Folds(trips);
    int[] own = IntStream.range(0, trips.size()).filter(trip -> trips.get(trip).own()).toArray();
    int[] all = IntStream.range(0, trips.size()).toArray();
    Curves street = own.length == all.length ? null : Curves.fit(table(all), guess, null);
    curves = Curves.fit(table(own), guess, street);
    residuals = new double[trips.size()][];
    heldOut = new double[trips.size()][];
    keep(residuals, all, street, trip -> true);
    keep(residuals, own, curves, trip -> true);

    for (int fold : whole ? Arrays.stream(all).map(folds::of).distinct().toArray() : new int[0]) {
      Curves streetWithout = street == null ? null : street.without(fold, null);
      keep(heldOut, all, streetWithout, trip -> folds.of(trip) == fold);
      keep(heldOut, own, curves.without(fold, streetWithout), trip -> folds.of(trip) == fold);
    }
    spreads = whole ? spreads(own) : new double[0][];
  }

  private SpanTable table(int[] chosen) {
    Map<Optional<String>, Integer> routes = new HashMap<>(Map.of(Optional.empty(), 0));
    List<SpanTable.Place> places = new ArrayList<>();
    for (int trip : chosen) {
      Optional<String> route = trips.get(trip).observation().donor();
      routes.putIfAbsent(route, routes.size());
      places.add(
          new SpanTable.Place(
              dayTypes.indexOf(trips.get(trip).dayType()),
              axis.step(starts[trip]),
              folds.of(trip),
              Objects.requireNonNull(routes.get(route))));
    }
    return new SpanTable(
        links,
        dayTypes.stream().map(folds::byDay).toList(),
        places,
        Arrays.stream(chosen).mapToObj(trip -> trips.get(trip).spans()).toList());
  }

  private static void keep(
      double[][] byTrip, int[] chosen, @Nullable Curves fitted, IntPredicate wanted) {
    for (int i = 0; fitted != null && i < chosen.length; i++) {
      if (wanted.test(chosen[i])) {
        byTrip[chosen[i]] = fitted.residuals(i);
      }
    }
  }

  /**
   * A curve of the size of the trips' residuals. Sizes, unlike squares, suffer an outlier. A trip's
   * whole time says most of a journey's spread, and its links say it with less noise, so both
   * count.
   */
  private double[][] spreads(int[] own) {
    double[] sizes = Arrays.stream(own).mapToDouble(this::size).toArray();
    double mean = Arrays.stream(sizes).average().orElse(0);
    double variance = mean > NO_SPREAD ? StatUtils.variance(sizes) / (mean * mean) : 0;
    List<FoldedSeries> series =
        dayTypes.stream().map(type -> new FoldedSeries(folds.byDay(type))).toList();
    for (int i = 0; variance > NO_SPREAD && i < own.length; i++) {
      series
          .get(dayTypes.indexOf(trips.get(own[i]).dayType()))
          .add(folds.of(own[i]), axis.step(starts[own[i]]), 1 / variance, sizes[i] / mean - 1);
    }
    List<Smoother> smoothers = Smoother.byDayType(series);
    return IntStream.range(0, series.size())
        .mapToObj(
            type ->
                Arrays.stream(smoothers.get(type).smooth(series.get(type).all()))
                    .map(excess -> Math.max(LEAST_SPREAD, 1 + excess))
                    .toArray())
        .toArray(double[][]::new);
  }

  private double size(int trip) {
    double[] left = residuals(trip);
    double variance = trips.get(trip).spans().stream().mapToDouble(at -> at.sum(variances)).sum();
    return Math.sqrt((StatUtils.sumSq(left) + Math.pow(StatUtils.sum(left), 2)) / variance);
  }

  public int links() {
    return links;
  }

  public List<DatedTrip> trips() {
    return trips;
  }

  public Folds folds() {
    return folds;
  }

  public DayAxis axis() {
    return axis;
  }

  /** Each link's mean over all days and hours. */
  public double[] usualSeconds() {
    return usual;
  }

  /** When a trip left the first stop, or would have to be where it was first seen. */
  public double start(int trip) {
    return starts[trip];
  }

  public double mean(String dayType, double start, int link) {
    return mean(link, dayTypes.indexOf(dayType), axis.step(start));
  }

  private double mean(int link, int dayType, int step) {
    return Math.max(LEAST_SECONDS, curves.mean(link, dayType, step));
  }

  public double[] means(String dayType, double start) {
    int type = dayTypes.indexOf(dayType);
    int step = axis.step(start);
    double[] means = new double[links];
    for (int link = 0; link < links; link++) {
      means[link] = mean(link, type, step);
    }
    return means;
  }

  /**
   * For a table that is read between its half hours: the means over the half hour about a start.
   */
  public double[] meansAbout(String dayType, double start) {
    int steps = 1800 / DayAxis.STEP_SECONDS;
    double[] means = new double[links];
    for (int step = -steps / 2; step < steps / 2; step++) {
      Loops.add(means, links, 1.0 / steps, means(dayType, start + step * DayAxis.STEP_SECONDS));
    }
    return means;
  }

  /** Each link's plain variance over all days and hours, by which its times are weighed. */
  public double[] variances() {
    return variances;
  }

  /** The factor on a journey's sd then, which is about 1 on average. */
  public double spread(String dayType, double start) {
    return spreads[dayTypes.indexOf(dayType)][axis.step(start)];
  }

  /** A trip's spans less the clock. They are too small, since the clock was fitted to them. */
  public double[] fittedResiduals(int trip) {
    return residuals[trip];
  }

  /** The same less a clock that was fitted without its fold. They hold that clock's error too. */
  public double[] heldOutResiduals(int trip) {
    return heldOut[trip];
  }

  /**
   * The mean of the two, which has the variance of the true residuals. For a leverage h they are
   * e·√(1 − h) and e/√(1 − h), so their mean is e to the first order.
   */
  public double[] residuals(int trip) {
    double[] mean = residuals[trip].clone();
    Arrays.setAll(mean, span -> (mean[span] + heldOut[trip][span]) / 2);
    return mean;
  }
}
