package io.linkcov.model.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Sorts a fit's trips into cohorts and blocks. Any arrangement gives the same posterior, so the
 * choice is one of speed, and it depends on the trips alone. The paper has no such step: its
 * Algorithm 2 imputes every trip by itself.
 */
public final class Cohorts {
  /** A block of this many rows stays in a core's cache, and is still worth a task's overhead. */
  private static final int BLOCK_TRIPS = 1024;

  /** The bookkeeping for one unknown takes as long as this many multiplications. */
  private static final int UNKNOWN_OVERHEAD = 40;

  /** Trips that are imputed one by one are not over-relaxed. This many of them begin to show. */
  private static final int FEW_TRIPS = 2;

  /** So do this many unknowns in all. Both figures are rules of thumb, and change no posterior. */
  private static final int SLOW_UNKNOWNS = 6;

  /**
   * An extension's loops start slowly, as if it had this many more links. It is a rough guess that
   * only ranks the choices.
   */
  private static final int EXTENSION_OVERHEAD_LINKS = 8;

  private static final Comparator<Layout> SHORTEST_FIRST =
      Comparator.comparingInt(Layout::size).thenComparing(Comparator.naturalOrder());

  private final List<Cohort> cohorts = new ArrayList<>();
  private final List<TripBlock> blocks = new ArrayList<>();
  private final SortedMap<Layout, List<Recording>> groups = new TreeMap<>();
  private final NavigableSet<Layout> stretches = new TreeSet<>(SHORTEST_FIRST);
  private final Layout route;
  private final Map<Layout, Integer> tripsByHull = new TreeMap<>();

  public Cohorts(int links, List<Recording> trips) {
    route = Layout.stretch(0, links - 1);
    for (Recording trip : trips) {
      groups.computeIfAbsent(trip.layout(), layout -> new ArrayList<>()).add(trip);
    }
    groups.forEach((layout, group) -> tripsByHull.merge(layout.hull(), group.size(), Integer::sum));
    stretches.add(route);
    tripsByHull.forEach(
        (hull, count) -> {
          if (pays(hull, count, route)) {
            stretches.add(hull);
          }
        });
    joinNeighbours(route);
    build(route);
  }

  /** All cohorts, by number: children before their parents, so that the whole route is last. */
  public List<Cohort> all() {
    return cohorts;
  }

  public List<TripBlock> blocks() {
    return blocks;
  }

  /** The multiplications that one trip takes in a {@link TripBlock}. */
  static double tripCost(int unknowns, int links) {
    return unknowns * (2.0 * links + 2.0 * unknowns + UNKNOWN_OVERHEAD);
  }

  /** Those of an {@link CohortImputation}: a Cholesky factor and two triangular products. */
  private static double extensionCost(int links) {
    return Math.pow(links + EXTENSION_OVERHEAD_LINKS, 3) / 2;
  }

  /** A cohort pays where it is cheaper than its trips, or where they would slow the mixing. */
  private boolean pays(Layout layout, int trips, Layout stretch) {
    double oneByOne = trips * tripCost(stretch.size() - layout.size(), stretch.size());
    int unknowns = stretch.size() - layout.size();
    // Skipped stops leave a neighbour to lean on. Whole stretches that are missing do not.
    boolean slow =
        layout.isStretch()
            ? trips >= FEW_TRIPS
                && trips * unknowns >= SLOW_UNKNOWNS
                && (unknowns > 2 || 2 * trips >= tripsByHull.getOrDefault(route, 0))
            : 2 * trips >= tripsByHull.getOrDefault(layout.hull(), 0) && trips >= SLOW_UNKNOWNS;
    return slow || 2 * oneByOne >= extensionCost(stretch.size());
  }

  /** Extending neighbours to a short common stretch, and that one onward, is cheaper than each. */
  private void joinNeighbours(Layout parent) {
    while (true) {
      List<Layout> children = childrenOf(parent);
      Layout best = parent;
      double bestSaving = 0;
      for (Layout left : children) {
        for (Layout right : children) {
          if (left.from() < right.from() && left.to() < right.to()) {
            Layout joined = Layout.stretch(left.from(), right.to());
            List<Layout> held = children.stream().filter(joined::holds).toList();
            double saving =
                (held.size() - 1) * extensionCost(parent.size())
                    - held.size() * extensionCost(joined.size());

            if (saving > bestSaving && !stretches.contains(joined)) {
              best = joined;
              bestSaving = saving;
            }
          }
        }
      }
      if (bestSaving == 0) {
        children.forEach(this::joinNeighbours);
        return;
      }
      stretches.add(best);
    }
  }

  private List<Layout> childrenOf(Layout parent) {
    return stretches.headSet(parent).stream()
        .filter(child -> home(child, stretches.tailSet(child, false)).equals(parent))
        .toList();
  }

  private Layout home(Layout layout, Set<Layout> candidates) {
    return candidates.stream().filter(stretch -> stretch.holds(layout)).findFirst().orElse(route);
  }

  private Cohort build(Layout stretch) {
    List<Cohort> children = new ArrayList<>();
    for (Layout child : childrenOf(stretch)) {
      children.add(build(child));
    }
    List<Recording> loose = new ArrayList<>();
    groups.forEach(
        (layout, group) -> {
          if (!layout.equals(stretch) && home(layout, stretches).equals(stretch)) {
            if (pays(layout, group.size(), stretch)) {
              children.add(add(layout, group, List.of(), List.of()));
            } else {
              loose.addAll(group);
            }
          }
        });
    return add(stretch, groups.getOrDefault(stretch, List.of()), loose, children);
  }

  private Cohort add(
      Layout layout, List<Recording> measured, List<Recording> loose, List<Cohort> children) {
    List<Integer> numbers = new ArrayList<>();
    for (int from = 0; from < loose.size(); from += BLOCK_TRIPS) {
      numbers.add(blocks.size());
      List<Recording> part = loose.subList(from, Math.min(loose.size(), from + BLOCK_TRIPS));
      blocks.add(new TripBlock(blocks.size(), layout, part));
    }
    boolean[] followsMean = new boolean[measured.size()];
    for (int trip = 0; trip < followsMean.length; trip++) {
      followsMean[trip] = measured.get(trip).followsMean();
    }
    double[][] rows = measured.stream().map(Recording::values).toArray(double[][]::new);
    int[] links = IntStream.rangeClosed(layout.from(), layout.to()).toArray();
    Cohort cohort =
        new Cohort(
            cohorts.size(),
            layout,
            measured.size() + loose.size() + children.stream().mapToInt(Cohort::trips).sum(),
            Moments.of(layout.size(), rows, followsMean),
            numbers,
            children.stream().map(child -> new CohortImputation(child, links)).toList());
    cohorts.add(cohort);
    return cohort;
  }
}
