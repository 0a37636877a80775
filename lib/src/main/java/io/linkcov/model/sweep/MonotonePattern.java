package io.linkcov.model.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fit's cohorts as a monotone pattern, from which Σ is drawn exactly (Schafer 1997, chapter 6).
 * This is the draw of equation 10, without imputing what it does not need. With the links in order,
 * a cohort is imputed only as far as its own last link, so each step of the staircase has fewer
 * links and more trips than the one before.
 *
 * @param cohorts all of them, by number
 */
public record MonotonePattern(List<Cohort> cohorts, LinkOrder order, List<Step> steps)
    implements Serializable {

  /**
   * The links in the places [from, to), which the same trips reach.
   *
   * @param cohorts those that reach no further
   * @param trips how many reach it, with those of the steps before
   */
  record Step(int from, int to, List<CohortImputation> cohorts, int trips)
      implements Serializable {}

  /** Takes the cohorts with the whole route last. */
  public static MonotonePattern of(List<Cohort> cohorts) {
    Cohort route = cohorts.get(cohorts.size() - 1);
    List<Cohort> standing = standing(route).filter(cohort -> cohort.trips() > 0).toList();
    LinkOrder order = LinkOrder.leastDrivenLast(route.layout().size(), standing);
    NavigableMap<Integer, List<Cohort>> byReach =
        standing.stream()
            .collect(
                Collectors.groupingBy(
                    cohort -> order.reach(cohort.layout()), TreeMap::new, Collectors.toList()));
    byReach.putIfAbsent(order.size(), List.of());
    List<Step> steps = new ArrayList<>();
    int trips = 0;
    for (Map.Entry<Integer, List<Cohort>> step : byReach.descendingMap().entrySet()) {
      int[] links = Arrays.copyOf(order.links(), step.getKey());
      trips += step.getValue().stream().mapToInt(Cohort::trips).sum();
      steps.add(
          new Step(
              Objects.requireNonNullElse(byReach.lowerKey(links.length), 0),
              links.length,
              step.getValue().stream().map(cohort -> new CohortImputation(cohort, links)).toList(),
              trips));
    }
    return new MonotonePattern(cohorts, order, steps);
  }

  /**
   * The cohorts that stand on the staircase themselves: this one and its children, and in the same
   * way its largest stretch. The rest go with their parents, which is cheaper than extending each.
   */
  private static Stream<Cohort> standing(Cohort parent) {
    List<Cohort> children = parent.children().stream().map(child -> child.cohort).toList();
    int largest =
        children.stream()
            .filter(child -> child.layout().isStretch())
            .max(Comparator.comparingInt(Cohort::trips))
            .map(Cohort::number)
            .orElse(-1);
    return Stream.concat(
        Stream.of(parent.withoutChildren()),
        children.stream()
            .flatMap(child -> child.number() == largest ? standing(child) : Stream.of(child)));
  }
}
