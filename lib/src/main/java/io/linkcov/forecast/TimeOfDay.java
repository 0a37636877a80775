package io.linkcov.forecast;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * Smooths how far trips run from a period's means, by the time at which they start.
 *
 * <p>All links together show the route's own rhythm, in standard deviations. Each link then departs
 * from that rhythm only as far as its own trips insist.
 */
public final class TimeOfDay {
  private static final int STEP_SECONDS = 1800;
  private static final double BANDWIDTH_SECONDS = 3600;

  /** A link's own departure is pulled to zero with the weight of this many trips. */
  private static final double LINK_PRIOR_TRIPS = 10;

  private static final double ROUTE_PRIOR_TRIPS = 2;

  /** One incident should not become the rule for its hour. */
  private static final double CAP = 3;

  /** One of a route's own trips, and the local time at which it started. */
  public record Started(LocalTime start, Observation observation) {}

  private final double[] mean;
  private final double[] sd;
  private final List<Started> trips;
  private final SortedMap<Integer, Sums> grid = new TreeMap<>();

  /** Weighted sums of scores. The last entry is for all links of a trip together. */
  private record Sums(double[] scores, double[] weights) {
    Sums(int links) {
      this(new double[links + 1], new double[links + 1]);
    }

    void add(double weight, Sums other) {
      Loops.add(scores, scores.length, weight, other.scores);
      Loops.add(weights, weights.length, weight, other.weights);
    }
  }

  public TimeOfDay(double[] mean, double[] sd, List<Started> trips) {
    this.mean = mean;
    this.sd = sd;
    this.trips = trips;
    for (Started trip : trips) {
      for (int second : neighbours(trip)) {
        grid.putIfAbsent(second, new Sums(mean.length));
      }
    }
    for (Started trip : trips) {
      Sums own = scores(trip);
      grid.forEach((second, sums) -> sums.add(kernel(second, trip), own));
    }
  }

  public DailyMeans means() {
    Map<LocalTime, Vector> means = new HashMap<>();
    grid.forEach(
        (second, sums) -> means.put(LocalTime.ofSecondOfDay(second), Vectors.dense(smooth(sums))));
    return new DailyMeans(means);
  }

  /**
   * Each trip as it would have been at the period's means. Its own times are left out of the mean
   * that it is measured from, so what remains is as large as a forecast's error.
   */
  public List<Observation> levelled() {
    List<Observation> levelled = new ArrayList<>();
    for (Started trip : trips) {
      double along = (double) (trip.start().toSecondOfDay() % STEP_SECONDS) / STEP_SECONDS;
      double[] shift = mean.clone();
      int[] seconds = neighbours(trip);
      for (int side = 0; side < 2; side++) {
        Sums others = new Sums(mean.length);
        others.add(1, Objects.requireNonNull(grid.get(seconds[side])));
        others.add(-kernel(seconds[side], trip), scores(trip));
        Loops.add(shift, mean.length, side == 0 ? along - 1 : -along, smooth(others));
      }
      levelled.add(
          trip.observation()
              .withSpans(
                  trip.observation().spans().stream()
                      .map(
                          s ->
                              s.withSeconds(
                                  s.seconds()
                                      + Arrays.stream(shift, s.firstLink() - 1, s.lastLink())
                                          .sum()))
                      .toList()));
    }
    return levelled;
  }

  private double[] smooth(Sums sums) {
    int links = mean.length;
    double rhythm = sums.scores[links] / (sums.weights[links] + ROUTE_PRIOR_TRIPS);
    double[] smoothed = new double[links];
    for (int link = 0; link < links; link++) {
      double score =
          (sums.scores[link] + LINK_PRIOR_TRIPS * rhythm) / (sums.weights[link] + LINK_PRIOR_TRIPS);
      smoothed[link] = Math.max(mean[link] / 4, mean[link] + sd[link] * score);
    }
    return smoothed;
  }

  private Sums scores(Started trip) {
    int links = mean.length;
    Sums sums = new Sums(links);
    for (Span span : trip.observation().spans()) {
      int link = span.firstLink() - 1;
      if (!span.ragged()) {
        sums.scores[link] = Math.max(-CAP, Math.min(CAP, (span.seconds() - mean[link]) / sd[link]));
        sums.weights[link] = 1;
        sums.scores[links] += sums.scores[link] / links;
        sums.weights[links] += 1.0 / links;
      }
    }
    return sums;
  }

  private static int[] neighbours(Started trip) {
    int before = trip.start().toSecondOfDay() / STEP_SECONDS * STEP_SECONDS;
    return new int[] {before, (before + STEP_SECONDS) % DailyMeans.DAY};
  }

  private static double kernel(int second, Started trip) {
    int apart = Math.abs(second - trip.start().toSecondOfDay());
    double distance = Math.min(apart, DailyMeans.DAY - apart) / BANDWIDTH_SECONDS;
    return Math.exp(-distance * distance / 2);
  }
}
