package io.linkcov.analysis.conditional;

import io.linkcov.Internal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The posterior of one link that a trip did not measure alone.
 *
 * @param trip the trip's place in the list that was imputed
 * @param link counted from 0
 */
@Internal
public record ImputedLink(int trip, int link, double seconds, double sd) {
  /**
   * Each draw's exact conditional is averaged, so a few draws give what thousands of samples would.
   */
  private static final int DRAWS = 16;

  public ImputedLink plus(double more) {
    return new ImputedLink(trip, link, seconds + more, sd);
  }

  /** The unmeasured links of each trip. The links of a ragged span add up to its time. */
  public static List<ImputedLink> of(Posterior posterior, List<Observation> trips) {
    Map<List<Span>, List<Integer>> byLayout = new LinkedHashMap<>();
    for (int trip = 0; trip < trips.size(); trip++) {
      List<Span> spans = trips.get(trip).spans();
      if (spans.size() < posterior.links()) {
        List<Span> layout = spans.stream().map(span -> span.withSeconds(0)).toList();
        byLayout.computeIfAbsent(layout, l -> new ArrayList<>()).add(trip);
      }
    }
    List<Unknowns.Draw> draws =
        posterior
            .spacedDraws(byLayout.isEmpty() ? 0 : DRAWS)
            .mapToObj(
                draw -> Unknowns.Draw.of(posterior.meanDraw(draw), posterior.covarianceDraw(draw)))
            .toList();
    List<ImputedLink> imputed = new ArrayList<>();
    byLayout.forEach((layout, members) -> impute(draws, layout, members, trips, imputed));
    imputed.sort(Comparator.comparingInt(ImputedLink::trip).thenComparingInt(ImputedLink::link));
    return imputed;
  }

  private static void impute(
      List<Unknowns.Draw> draws,
      List<Span> layout,
      List<Integer> members,
      List<Observation> trips,
      List<ImputedLink> out) {
    List<Unknowns> givens = draws.stream().map(draw -> new Unknowns(draw, layout)).toList();
    List<double[]> variances = givens.stream().map(Unknowns::variances).toList();
    int[] unknown =
        IntStream.range(0, variances.get(0).length)
            .filter(link -> variances.get(0)[link] > 0)
            .toArray();
    for (int trip : members) {
      List<double[]> means = givens.stream().map(g -> g.means(trips.get(trip).spans())).toList();
      for (int link : unknown) {
        double mean = means.stream().mapToDouble(m -> m[link]).average().orElseThrow();
        double variance = 0;
        for (int draw = 0; draw < means.size(); draw++) {
          double offset = means.get(draw)[link] - mean;
          variance += variances.get(draw)[link] + offset * offset;
        }
        out.add(new ImputedLink(trip, link, mean, Math.sqrt(Math.max(0, variance) / means.size())));
      }
    }
  }
}
