package io.linkcov.jobs.platform.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Deals work out to tasks. */
public final class Shares {
  private Shares() {}

  /** Runs of neighbouring items with about equal cost, at most {@code count} and none empty. */
  public static <T> List<List<T>> of(List<T> items, ToDoubleFunction<T> cost, int count) {
    double total = items.stream().mapToDouble(cost).sum();
    SortedMap<Integer, List<T>> shares = new TreeMap<>();
    double before = 0;
    for (T item : items) {
      double own = cost.applyAsDouble(item);
      int share = Math.min(count - 1, (int) ((before + own / 2) / total * count));
      shares.computeIfAbsent(share, s -> new ArrayList<>()).add(item);
      before += own;
    }
    return List.copyOf(shares.values());
  }

  /**
   * Shuffles items into one partition for each share, and groups them there by key, in the share's
   * order. Items whose key is in no share are left out.
   */
  public static <K, T> JavaRDD<List<T>> deal(
      Cluster cluster, JavaRDD<T> items, Function<T, K> key, List<List<K>> shares) {
    int count = shares.size();
    Map<K, Integer> seats = new HashMap<>();
    for (int share = 0; share < count; share++) {
      for (int place = 0; place < shares.get(share).size(); place++) {
        // An integer is its own hash, so this one both picks the partition and names the group.
        seats.put(shares.get(share).get(place), place * count + share);
      }
    }
    Broadcast<Map<K, Integer>> seated = cluster.context().broadcast(seats);
    return items
        .mapToPair(item -> new Tuple2<>(seated.value().getOrDefault(key.call(item), -1), item))
        .filter(pair -> pair._1() >= 0)
        .repartitionAndSortWithinPartitions(new HashPartitioner(count))
        .mapPartitions(sorted -> Groups.of(sorted, Tuple2::_1))
        .map(group -> group.stream().map(Tuple2::_2).toList());
  }
}
