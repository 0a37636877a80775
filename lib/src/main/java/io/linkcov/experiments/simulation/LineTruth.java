package io.linkcov.experiments.simulation;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * What a run should find of one simulated line, worked out from its parameters. Links count from 1.
 */
public final class LineTruth {
  /** The whole journey's variance in three parts, in square seconds. */
  public record Variances(double clock, double street, double bus) {
    public double total() {
      return clock + street + bus;
    }
  }

  private final SimulatedCity.Line line;

  /** By trip and link: its mean time at that hour. */
  private final double[][] means;

  /** Of the trips that start at the times of day that pass the test. */
  public LineTruth(SimulatedCity.Line line, Predicate<LocalTime> starts) {
    this.line = line;
    means =
        IntStream.iterate(
                SimulatedCity.FIRST_DEPARTURE_SECONDS,
                second ->
                    second < SimulatedCity.FIRST_DEPARTURE_SECONDS + SimulatedCity.SERVICE_SECONDS,
                second -> second + 60)
            .filter(second -> starts.test(LocalTime.ofSecondOfDay(second)))
            .mapToObj(this::meansFrom)
            .toArray(double[][]::new);
  }

  private double[] meansFrom(int start) {
    double[] times = new double[line.links()];
    double clock = start;
    for (int link = 1; link <= times.length; link++) {
      times[link - 1] = line.mean(link) + ownSd(link) * line.conditions().rushAt(clock);
      clock += times[link - 1];
    }
    return times;
  }

  private double ownSd(int link) {
    return line.street().sd(line.first() + link - 1);
  }

  private double mean(int link) {
    return Arrays.stream(means).mapToDouble(trip -> trip[link - 1]).average().orElseThrow();
  }

  private Variances covariance(int a, int b) {
    double product =
        Arrays.stream(means).mapToDouble(trip -> trip[a - 1] * trip[b - 1]).average().orElseThrow();
    double apart = IntStream.range(Math.min(a, b), Math.max(a, b)).mapToDouble(line::mean).sum();
    return new Variances(
        product - mean(a) * mean(b),
        ownSd(a) * ownSd(b) * line.conditions().delayCovariance(a == b, apart),
        ownSd(a)
            * ownSd(b)
            * line.street().correlation(line.first() + a - 1, line.first() + b - 1));
  }

  /** With the clock in it, as {@code correlation} has. */
  public double correlation(int a, int b) {
    return covariance(a, b).total()
        / Math.sqrt(covariance(a, a).total() * covariance(b, b).total());
  }

  public Variances ofJourney() {
    List<Variances> pairs =
        IntStream.rangeClosed(1, line.links())
            .boxed()
            .flatMap(a -> IntStream.rangeClosed(1, line.links()).mapToObj(b -> covariance(a, b)))
            .toList();
    return new Variances(
        pairs.stream().mapToDouble(Variances::clock).sum(),
        pairs.stream().mapToDouble(Variances::street).sum(),
        pairs.stream().mapToDouble(Variances::bus).sum());
  }

  /** The journey's sd over that of independent links, with the clock taken out. */
  public double widening() {
    Variances journey = ofJourney();
    return Math.sqrt(
        (journey.street + journey.bus)
            / IntStream.rangeClosed(1, line.links())
                .mapToDouble(link -> Math.pow(line.sd(link), 2))
                .sum());
  }

  /** The whole journey's time that so many of the trips stay within, were it normal. */
  public double quantile(double share) {
    return IntStream.rangeClosed(1, line.links()).mapToDouble(this::mean).sum()
        + Math.sqrt(2 * ofJourney().total()) * Erf.erfInv(2 * share - 1);
  }
}
