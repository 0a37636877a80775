package io.linkcov.analysis.clock;

import io.linkcov.Internal;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** Each link's mean time through the day: known at some times, and interpolated between them. */
@Internal
public final class DailyMeans implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int DAY = 86_400;
  private static final int STEP_SECONDS = 1800;

  private final NavigableMap<Integer, double[]> bySecond = new TreeMap<>();

  public DailyMeans(Map<LocalTime, Vector> means) {
    if (means.isEmpty()) {
      throw new IllegalArgumentException("link means are needed for at least one time of day");
    }
    means.forEach((time, mean) -> bySecond.put(time.toSecondOfDay(), mean.toArray().clone()));
  }

  /** At the half hours about some minutes of the day. Takes the means by the second. */
  public static DailyMeans around(List<Integer> minutes, IntFunction<double[]> means) {
    Map<LocalTime, Vector> known = new HashMap<>();
    for (int minute : minutes) {
      LocalTime before = LocalTime.ofSecondOfDay(60L * minute / STEP_SECONDS * STEP_SECONDS);
      for (LocalTime time : List.of(before, before.plusSeconds(STEP_SECONDS))) {
        known.computeIfAbsent(time, at -> Vectors.dense(means.apply(at.toSecondOfDay())));
      }
    }
    return new DailyMeans(known);
  }

  /** The same means at all of these times. */
  public DailyMeans constant(double[] means) {
    return new DailyMeans(
        known().keySet().stream()
            .collect(Collectors.toMap(time -> time, time -> Vectors.dense(means))));
  }

  public SortedMap<LocalTime, Vector> known() {
    SortedMap<LocalTime, Vector> known = new TreeMap<>();
    bySecond.forEach(
        (second, mean) -> known.put(LocalTime.ofSecondOfDay(second), Vectors.dense(mean.clone())));
    return known;
  }

  /** The day is a circle, so a night's means run on past midnight. */
  public double[] at(LocalTime time) {
    int second = time.toSecondOfDay();
    Map.Entry<Integer, double[]> before =
        Objects.requireNonNullElse(bySecond.floorEntry(second), bySecond.lastEntry());
    Map.Entry<Integer, double[]> after =
        Objects.requireNonNullElse(bySecond.ceilingEntry(second), bySecond.firstEntry());
    int gap = Math.floorMod(after.getKey() - before.getKey(), DAY);
    double along = gap == 0 ? 0 : (double) Math.floorMod(second - before.getKey(), DAY) / gap;
    double[] mean = new double[before.getValue().length];
    Arrays.setAll(
        mean, link -> (1 - along) * before.getValue()[link] + along * after.getValue()[link]);
    return mean;
  }
}
