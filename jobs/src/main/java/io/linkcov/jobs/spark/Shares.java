package io.linkcov.jobs.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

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
}
