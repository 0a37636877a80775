package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.sweep.Layout;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How many trips measure each link, and each pair of links. Links count from 1. */
@Internal
public final class Coverage implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[][] together;
  private final boolean[] seen;

  private Coverage(int links) {
    together = new int[links][links];
    seen = new boolean[links];
  }

  public static Coverage of(int links, Stream<List<Span>> trips) {
    Coverage coverage = new Coverage(links);
    trips
        .collect(Collectors.groupingBy(Residual::layout, Collectors.counting()))
        .forEach((layout, count) -> coverage.add(layout, count.intValue()));
    return coverage;
  }

  private void add(Layout layout, int trips) {
    for (int i = 0; i < layout.size(); i++) {
      Arrays.fill(seen, layout.first(i), layout.last(i) + 1, true);
      for (int j = 0; j <= i; j++) {
        if (layout.first(i) == layout.last(i) && layout.first(j) == layout.last(j)) {
          together[layout.first(i)][layout.first(j)] += trips;
        }
      }
    }
  }

  /** Whether any span holds the link, if only as part of a sum. */
  public boolean seen(int link) {
    return seen[link - 1];
  }

  /** The trips that measure the link alone. */
  public int alone(int link) {
    return together(link, link);
  }

  /** The trips that measure each of two links alone. */
  public int together(int a, int b) {
    return together[Math.max(a, b) - 1][Math.min(a, b) - 1];
  }
}
