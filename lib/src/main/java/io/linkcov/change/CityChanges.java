package io.linkcov.change;

import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * All changes of one comparison, day type and period, each judged beside the others.
 *
 * @param changes of an earlier comparison, only its corridors and journeys
 * @param untouched the change of the links outside all corridors, as a share of their time
 * @param links how many links have an interval
 * @param realLinks how many of those are called real
 */
public record CityChanges(
    int comparison,
    String dayType,
    String period,
    List<Change> changes,
    Shift untouched,
    long links,
    long realLinks)
    implements Serializable {
  /**
   * The sds of true changes, in standard errors: none, and then from those that can just be told.
   */
  private static final double[] SDS = {0, 2, 4, 8};

  /** Takes at least one change, in any order, and the links that lie in a corridor. */
  public static CityChanges of(List<LoneChange> found, Set<List<String>> touched) {
    List<LoneChange> all =
        found.stream().sorted(Comparator.comparing(one -> one.change().subject())).toList();
    Optional<Difference> untouched =
        relative(
            all.stream()
                .filter(
                    one ->
                        one.change().subject().kind() == Subject.Kind.LINK
                            && !touched.contains(
                                List.of(
                                    one.change().subject().from(), one.change().subject().to())))
                .toList());
    List<Change> changes = new ArrayList<>();
    for (Subject.Kind kind : Subject.Kind.values()) {
      List<LoneChange> alike =
          all.stream().filter(one -> one.change().subject().kind() == kind).toList();
      double[] chances =
          chancesReal(
              alike.stream()
                  .map(LoneChange::difference)
                  .mapToDouble(own -> own == null ? Double.NaN : own.normalScore())
                  .toArray());
      for (int i = 0; i < chances.length; i++) {
        Change change = alike.get(i).change();
        Difference own = alike.get(i).difference();
        changes.add(
            change.among(
                own != null && untouched.isPresent() && kind == Subject.Kind.CORRIDOR
                    ? own.plus(untouched.get(), -change.before().seconds()).estimate()
                    : Shift.NONE,
                chances[i]));
      }
    }
    Change first = changes.get(0);
    List<Change> links =
        changes.stream()
            .filter(
                change ->
                    change.subject().kind() == Subject.Kind.LINK
                        && !Double.isNaN(change.chanceReal()))
            .toList();
    changes.removeIf(
        change -> first.comparison() > 0 && change.subject().kind() == Subject.Kind.LINK);
    return new CityChanges(
        first.comparison(),
        first.subject().dayType(),
        first.period(),
        changes,
        untouched.map(Difference::estimate).orElse(Shift.NONE),
        links.size(),
        links.stream().filter(Change::real).count());
  }

  /**
   * Σ nₗΔₗ / Σ nₗtₗ over links with n trips, time t and change Δ. Those without an interval count
   * only where none has one.
   */
  private static Optional<Difference> relative(List<LoneChange> links) {
    boolean intervals = links.stream().anyMatch(link -> link.change().reason().isEmpty());
    Difference sum = null;
    double seconds = 0;
    for (LoneChange link :
        links.stream().sorted(Comparator.comparingInt(one -> -trips(one))).toList()) {
      Difference own = link.difference();
      if (own != null && link.change().reason().isEmpty() == intervals) {
        sum = sum == null ? own.times(trips(link)) : sum.plus(own, trips(link));
        seconds += trips(link) * link.change().before().seconds();
      }
    }
    return sum == null ? Optional.empty() : Optional.of(sum.times(1 / seconds));
  }

  private static int trips(LoneChange link) {
    return Math.min(link.change().before().trips(), link.change().after().trips());
  }

  /**
   * The chance that each true change has the sign that was measured, less the chance of the other
   * sign. The prior is Σ πₖ N(0, sₖ²), with π learned from all the scores z (Stephens 2017). So
   * among hundreds of links that stay as they were, one has to stand far out to be believed.
   */
  static double[] chancesReal(double[] scores) {
    double[] pseudoCounts = new double[SDS.length];
    Arrays.setAll(pseudoCounts, k -> k == 0 ? 1 : 1.0 / (SDS.length - 1));
    double[] prior =
        EmpiricalBayes.mixtureWeights(
            Arrays.stream(scores)
                .filter(Double::isFinite)
                .mapToObj(CityChanges::likelihoods)
                .toArray(double[][]::new),
            pseudoCounts);
    return Arrays.stream(scores)
        .map(
            z -> {
              if (Double.isNaN(z)) {
                return z;
              }
              double[] likelihoods = likelihoods(z);
              return IntStream.range(0, SDS.length)
                      .mapToDouble(
                          k ->
                              prior[k]
                                  * likelihoods[k]
                                  * Erf.erf(z * SDS[k] / Math.sqrt(2 + 2 * SDS[k] * SDS[k])))
                      .sum()
                  / Loops.dot(prior, likelihoods, SDS.length);
            })
        .toArray();
  }

  private static double[] likelihoods(double z) {
    return Arrays.stream(SDS)
        .map(sd -> Math.exp(-z * z / (2 + 2 * sd * sd)) / Math.sqrt(1 + sd * sd))
        .toArray();
  }
}
