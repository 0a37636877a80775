package io.linkcov.jobs.experiments.paper;

import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.experiments.simulation.CaseOne;
import io.linkcov.experiments.simulation.Divergence;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Marginal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's Case 1: a route whose truth is known, fitted with ever more kinds of trips. */
public record SyntheticCase(List<Experiment> experiments, int seeds) {
  /** The two pairs whose posteriors the paper plots. */
  public static final List<List<Integer>> PAIRS = List.of(List.of(2, 11), List.of(3, 12));

  /** The mean of a posterior needs far fewer draws than its intervals, and a hundred are taken. */
  private static final int SHORT_BURN_IN = 200;

  private static final int SHORT_DRAWS = 1500;

  /**
   * One set of trips.
   *
   * @param averageDivergence over the seeds
   */
  public record Experiment(
      String name, int trips, Posterior posterior, double divergence, double averageDivergence) {
    /** The correlation where the paper's test finds one, and else 0. */
    public double masked(int a, int b) {
      return a == b
          ? 1
          : Rope.of(posterior, a - 1, b - 1).nonzero() ? posterior.correlation(a, b).mean() : 0;
    }
  }

  public static SyntheticCase run(FitSettings settings, int seeds) {
    LinkModel model =
        LinkModel.of(CaseOne.LINKS, settings.prior(), settings.sampler()).withSeed(settings.seed());
    Map<String, Function<CaseOne, List<Observation>>> sets = new LinkedHashMap<>();
    sets.put("full", CaseOne::full);
    sets.put("full+missing", CaseOne::fullAndMissing);
    sets.put("all", CaseOne::all);
    List<Experiment> experiments = new ArrayList<>();
    sets.forEach(
        (name, set) -> {
          List<Observation> trips = set.apply(CaseOne.draw(settings.seed()));
          Posterior posterior = model.fit(trips);
          double[] divergences =
              IntStream.range(0, seeds)
                  .parallel()
                  .mapToObj(i -> set.apply(CaseOne.draw(settings.seed() + i)))
                  .mapToDouble(
                      other ->
                          divergence(model.withLength(1, SHORT_BURN_IN, SHORT_DRAWS).fit(other)))
                  .toArray();
          experiments.add(
              new Experiment(
                  name,
                  trips.size(),
                  posterior,
                  divergence(posterior),
                  Arrays.stream(divergences).average().orElseThrow()));
        });
    return new SyntheticCase(experiments, seeds);
  }

  private static double divergence(Posterior posterior) {
    return Divergence.of(
        CaseOne.mean(), CaseOne.covariance(), posterior.mean(), posterior.covariance());
  }

  public void write(Sheets sheets) {
    List<List<Object>> means = new ArrayList<>();
    means.add(row("trips", link -> String.valueOf(link)));
    means.add(row("truth", link -> CaseOne.mean().apply(link - 1)));
    List<List<Object>> divergences =
        new ArrayList<>(List.of(List.of("trips", "count", "kl", "kl_over_" + seeds + "_seeds")));
    List<List<Object>> pairs =
        new ArrayList<>(
            List.of(
                List.of(
                    "trips",
                    "link_a",
                    "link_b",
                    "truth",
                    "correlation",
                    "lo",
                    "hi",
                    "rope_share",
                    "nonzero")));
    List<List<Object>> matrices =
        new ArrayList<>(
            List.of(List.of("trips", "link_a", "link_b", "truth", "correlation", "masked")));
    for (Experiment set : experiments) {
      means.add(row(set.name, link -> set.posterior.mean(link).mean()));
      divergences.add(List.of(set.name, set.trips, set.divergence, set.averageDivergence));
      for (int a = 1; a <= CaseOne.LINKS; a++) {
        for (int b = a + 1; b <= CaseOne.LINKS; b++) {
          Marginal found = set.posterior.correlation(a, b);
          matrices.add(
              List.of(set.name, a, b, CaseOne.correlation(a, b), found.mean(), set.masked(a, b)));
          if (PAIRS.contains(List.of(a, b))) {
            Rope rope = Rope.of(set.posterior, a - 1, b - 1);
            pairs.add(
                List.of(
                    set.name,
                    a,
                    b,
                    CaseOne.correlation(a, b),
                    found.mean(),
                    found.lo(),
                    found.hi(),
                    rope.share(),
                    rope.nonzero()));
          }
        }
      }
    }
    sheets.show("Case 1: the posterior mean of each link", "case1-means.csv", 1, means);
    sheets.show("Case 1: KL divergence from the truth", "case1-kl.csv", 3, divergences);
    sheets.show(
        "Case 1: Corr(2,11) and Corr(3,12), with 95% intervals", "case1-pairs.csv", 3, pairs);
    sheets.save("case1-matrices.csv", matrices);
  }

  private static List<Object> row(String name, IntFunction<Object> ofLink) {
    return Stream.concat(Stream.of(name), IntStream.rangeClosed(1, CaseOne.LINKS).mapToObj(ofLink))
        .toList();
  }
}
