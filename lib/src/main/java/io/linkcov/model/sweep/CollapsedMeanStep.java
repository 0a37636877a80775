package io.linkcov.model.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Now and then, draws μ given Σ and the recordings alone, with nothing imputed.
 *
 * <p>Where a stop is hardly ever logged, nearly all that {@link MeanStep} knows of the links beside
 * it was imputed from the last μ, so μ only creeps. By equation 8 a recording is normal with mean
 * Gμ and covariance GΣGᵀ, which gives μ directly. That costs a matrix inverse for each G, so it is
 * done only in the fits that need it.
 *
 * @param layouts each G among the trips that follow the mean, or none where this step is not taken
 * @param moments those of the trips with that G
 */
public record CollapsedMeanStep(List<Layout> layouts, List<Moments> moments)
    implements Serializable {
  /**
   * A leap costs about two sweeps of the trips. Of 2, 4 and 6, this took Taipei's fits the least
   * time.
   */
  private static final int SWEEPS_APART = 6;

  /** A link is slow to mix where under this share of the trips that cover it measure it alone. */
  private static final double RARELY_ALONE = 0.4;

  /** The sampler holds these recordings, so a fit with more goes without. */
  private static final int MOST_LAYOUTS = 2000;

  public static CollapsedMeanStep of(int links, List<Recording> trips) {
    SortedMap<Layout, List<Recording>> groups =
        trips.stream()
            .filter(Recording::followsMean)
            .collect(Collectors.groupingBy(Recording::layout, TreeMap::new, Collectors.toList()));
    if (groups.size() > MOST_LAYOUTS
        || IntStream.range(0, links).noneMatch(link -> rarelyAlone(link, groups))) {
      return new CollapsedMeanStep(List.of(), List.of());
    }
    return new CollapsedMeanStep(
        List.copyOf(groups.keySet()), groups.values().stream().map(Moments::ofMeans).toList());
  }

  private static boolean rarelyAlone(int link, Map<Layout, List<Recording>> groups) {
    int alone = 0;
    int covering = 0;
    for (Map.Entry<Layout, List<Recording>> group : groups.entrySet()) {
      alone += group.getKey().measuresAlone(link) ? group.getValue().size() : 0;
      covering += group.getKey().covers(link) ? group.getValue().size() : 0;
    }
    return alone > 0 && alone < RARELY_ALONE * covering;
  }

  boolean follows(int sweep) {
    return !layouts.isEmpty() && sweep % SWEEPS_APART == 0;
  }
}
