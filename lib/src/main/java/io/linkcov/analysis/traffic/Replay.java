package io.linkcov.analysis.traffic;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pattern's training days, as a live service would have seen them. Links count from 0. */
public final class Replay {
  /**
   * A link's own slope is pulled toward the pattern's with this weight, against Σ reading². That is
   * 1/0.1², and gave the least error on a held-out day of Geneva.
   */
  private static final double PRIOR_WEIGHT = 100;

  /** An incident is not to be forecast, so an outcome counts for at most this many sds. */
  static final double CAP = 6;

  /** A forecast is made before the bus gets to a link, so slopes are learned from that far back. */
  private static final double LEAD_SECONDS = 180;

  private final Passages passages;
  private final double[] surprises;
  private final double[] usualSeconds;
  private final LinkHistory[] histories;

  /** By fold and link: Σ reading·surprise, and Σ reading², where the reading is the hour's. */
  private final Map<Integer, double[][]> slopeSums = new TreeMap<>();

  private final Map<Integer, double[]> persistenceWithout = new HashMap<>();

  /** Takes each passage's surprise. */
  public Replay(Passages passages, double[] surprises) {
    this.passages = passages;
    this.surprises = surprises;
    usualSeconds = passages.clock().usualSeconds();
    histories = new LinkHistory[usualSeconds.length];
    Arrays.setAll(histories, link -> new LinkHistory(Integer.MAX_VALUE));
    // In the order of their starts, few buses have to be put before another.
    int[] trips =
        IntStream.range(0, passages.trips())
            .boxed()
            .sorted(Comparator.comparingDouble(trip -> passages.entered(passages.first(trip))))
            .mapToInt(trip -> trip)
            .toArray();
    List<List<int[]>> byLink =
        Stream.<List<int[]>>generate(ArrayList::new).limit(histories.length).toList();
    for (int trip : trips) {
      for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
        if (passages.alone(i)) {
          byLink.get(passages.link(i)).add(new int[] {trip, i});
        }
      }
    }
    double[] readings = new double[DecayedResiduals.READINGS];
    for (int link = 0; link < histories.length; link++) {
      byLink.get(link).sort(Comparator.comparingDouble(bus -> passages.finished(bus[1])));
      for (int[] bus : byLink.get(link)) {
        histories[link]
            .asOf(passages.entered(bus[1]) - LEAD_SECONDS)
            .read(passages.finished(bus[1]), readings);
        double[][] sums =
            slopeSums.computeIfAbsent(
                passages.clock().folds().of(bus[0]), fold -> new double[2][histories.length]);
        sums[0][link] +=
            readings[DecayedResiduals.HOUR] * Math.max(-CAP, Math.min(CAP, surprises[bus[1]]));
        sums[1][link] += readings[DecayedResiduals.HOUR] * readings[DecayedResiduals.HOUR];
        histories[link].add(passages.finished(bus[1]), surprises[bus[1]]);
      }
    }
  }

  Passages passages() {
    return passages;
  }

  double surprise(int passage) {
    return surprises[passage];
  }

  /**
   * How much more than on the pattern's other links a bus's surprise follows those before it. It is
   * high where queues form, and below zero where only the luck of a signal decides.
   */
  public double[] persistence() {
    return persistence(-1);
  }

  private double[] persistence(int heldOut) {
    double[][] total = new double[2][histories.length];
    slopeSums.forEach(
        (fold, sums) -> {
          Loops.add(total[0], histories.length, fold == heldOut ? 0 : 1, sums[0]);
          Loops.add(total[1], histories.length, fold == heldOut ? 0 : 1, sums[1]);
        });
    double usual = Arrays.stream(total[0]).sum() / (Arrays.stream(total[1]).sum() + PRIOR_WEIGHT);
    double[] slopes = new double[histories.length];
    Arrays.setAll(
        slopes,
        link -> (total[0][link] - usual * total[1][link]) / (total[1][link] + PRIOR_WEIGHT));
    return slopes;
  }

  /** That of an own trip before one of its passages, with nothing learned from the trip's day. */
  TrafficFeatures features(int trip, int cut) {
    List<TrafficFeatures.Driven> driven = new ArrayList<>();
    for (int i = passages.first(trip); i < cut; i++) {
      if (passages.alone(i)) {
        driven.add(new TrafficFeatures.Driven(passages.link(i), passages.entered(i), surprises[i]));
      }
    }
    return new TrafficFeatures(
        (link, moment) -> histories[link].asOf(moment),
        passages.entered(cut),
        passages.link(cut),
        usualSeconds,
        persistenceWithout.computeIfAbsent(passages.clock().folds().of(trip), this::persistence),
        driven);
  }
}
