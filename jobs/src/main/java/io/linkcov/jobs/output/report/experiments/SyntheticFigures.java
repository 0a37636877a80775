package io.linkcov.jobs.output.report.experiments;

import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.experiments.simulation.CaseOne;
import io.linkcov.jobs.experiments.paper.SyntheticCase;
import io.linkcov.jobs.output.report.route.Trace;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.model.Marginal;
import io.linkcov.model.Posterior;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's Case 1 as its charts draw it. Pairs are in the order (1, 2), (1, 3) … (2, 3) …. */
record SyntheticFigures(
    int seeds,
    List<@Nullable Number> trueMeans,
    List<@Nullable Number> trueCorrelations,
    List<Experiment> experiments) {

  /** The fit of one set of trips. */
  record Experiment(
      String name,
      int trips,
      @Nullable Number divergence,
      @Nullable Number averageDivergence,
      List<@Nullable Number> mean,
      List<@Nullable Number> meanLo,
      List<@Nullable Number> meanHi,
      List<@Nullable Number> correlations,
      List<@Nullable Number> masked,
      List<Pair> pairs) {}

  /** One of the pairs whose posteriors the paper plots. */
  record Pair(
      Trace trace,
      @Nullable Number lo,
      @Nullable Number hi,
      @Nullable Number ropeShare,
      boolean nonzero) {}

  static SyntheticFigures of(SyntheticCase synthetic) {
    return new SyntheticFigures(
        synthetic.seeds(),
        Rounded.all(CaseOne.mean().toArray(), 2),
        eachPair(CaseOne::correlation),
        synthetic.experiments().stream().map(SyntheticFigures::experiment).toList());
  }

  private static Experiment experiment(SyntheticCase.Experiment set) {
    Posterior posterior = set.posterior();
    return new Experiment(
        set.name(),
        set.trips(),
        Rounded.of(set.divergence(), 3),
        Rounded.of(set.averageDivergence(), 3),
        eachMean(posterior, Marginal::mean),
        eachMean(posterior, Marginal::lo),
        eachMean(posterior, Marginal::hi),
        eachPair((a, b) -> posterior.correlation(a, b).mean()),
        eachPair(set::masked),
        SyntheticCase.PAIRS.stream().map(p -> pair(posterior, p.get(0), p.get(1))).toList());
  }

  private static Pair pair(Posterior posterior, int a, int b) {
    Marginal correlation = posterior.correlation(a, b);
    Rope rope = Rope.of(posterior, a, b);
    return new Pair(
        Trace.of(a, b, "paper", posterior.chains(), posterior.correlationDraws(a, b)),
        Rounded.of(correlation.lo(), 2),
        Rounded.of(correlation.hi(), 2),
        Rounded.of(rope.share(), 3),
        rope.nonzero());
  }

  private static List<@Nullable Number> eachMean(
      Posterior posterior, ToDoubleFunction<Marginal> part) {
    return Rounded.all(
        IntStream.rangeClosed(1, CaseOne.LINKS)
            .mapToObj(posterior::mean)
            .mapToDouble(part)
            .toArray(),
        2);
  }

  private static List<@Nullable Number> eachPair(ToDoubleBiFunction<Integer, Integer> value) {
    List<@Nullable Number> values = new ArrayList<>();
    for (int a = 1; a <= CaseOne.LINKS; a++) {
      for (int b = a + 1; b <= CaseOne.LINKS; b++) {
        values.add(Rounded.of(value.applyAsDouble(a, b), 2));
      }
    }
    return values;
  }
}
