package io.linkcov.experiments.scoring;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.TravelTime;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The errors of forecast arrivals, by how many minutes the bus really took to get there. They are
 * sums that merge.
 *
 * @param byHorizon one for each of {@link #FROM_MINUTES}
 */
public record ArrivalErrors(List<Sums> byHorizon) implements Serializable {
  /** Where each class starts. The last has no end. */
  public static final List<Integer> FROM_MINUTES = List.of(0, 3, 6, 10, 15, 20, 30);

  /**
   * The ETA Accuracy Benchmark (TransitApp/ETA-Accuracy-Benchmark) has the first four classes. A
   * bus may come so many seconds before its forecast, or after it.
   */
  private static final int[] MOST_EARLY = {30, 60, 60, 90};

  private static final int[] MOST_LATE = {90, 150, 210, 270};
  public static final int BENCHMARK_CLASSES = MOST_EARLY.length;

  public static final ArrivalErrors NONE =
      new ArrivalErrors(Collections.nCopies(FROM_MINUTES.size(), new Sums(0, 0, 0, 0, 0)));

  /** The errors of one class, in seconds. Its means are NaN where it has no arrival. */
  public record Sums(long arrivals, double sizes, double squares, long covered, long accurate)
      implements Serializable {
    Sums plus(Sums other) {
      return new Sums(
          arrivals + other.arrivals,
          sizes + other.sizes,
          squares + other.squares,
          covered + other.covered,
          accurate + other.accurate);
    }

    public double mae() {
      return sizes / arrivals;
    }

    public double rmse() {
      return Math.sqrt(squares / arrivals);
    }

    public double accuracy() {
      return (double) accurate / arrivals;
    }

    public double coverage() {
      return (double) covered / arrivals;
    }
  }

  /** Of each stop that the trip logged after the last one seen. */
  public static ArrivalErrors of(Forecast forecast, List<Span> actual) {
    List<Sums> sums = new ArrayList<>(NONE.byHorizon);
    double seconds = 0;
    int horizon = 0;
    for (Span span : actual) {
      seconds += span.seconds();
      while (horizon + 1 < sums.size() && seconds >= 60 * FROM_MINUTES.get(horizon + 1)) {
        horizon++;
      }
      TravelTime time = forecast.through(span.lastLink());
      double error = seconds - time.mean();
      boolean accurate =
          horizon < BENCHMARK_CLASSES
              && -MOST_EARLY[horizon] <= error
              && error <= MOST_LATE[horizon];
      sums.set(
          horizon,
          sums.get(horizon)
              .plus(
                  new Sums(
                      1,
                      Math.abs(error),
                      error * error,
                      Score.covers(time, seconds) ? 1 : 0,
                      accurate ? 1 : 0)));
    }
    return new ArrivalErrors(sums);
  }

  public ArrivalErrors plus(ArrivalErrors other) {
    return new ArrivalErrors(
        IntStream.range(0, byHorizon.size())
            .mapToObj(i -> byHorizon.get(i).plus(other.byHorizon.get(i)))
            .toList());
  }

  /** The benchmark's score: the plain mean of its classes' shares. NaN where one has no arrival. */
  public double benchmarkScore() {
    return byHorizon.stream()
        .limit(BENCHMARK_CLASSES)
        .mapToDouble(Sums::accuracy)
        .average()
        .orElseThrow();
  }

  /** Such as "3 to 6". */
  public static String name(int horizon) {
    return FROM_MINUTES.get(horizon)
        + (horizon + 1 < FROM_MINUTES.size() ? " to " + FROM_MINUTES.get(horizon + 1) : " or more");
  }
}
