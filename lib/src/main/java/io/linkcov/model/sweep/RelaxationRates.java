package io.linkcov.model.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far a fit's draws are over-relaxed. That goes by the share of the information that is
 * measured and not imputed, in the direction where it is least. That share is one less the rate at
 * which the paper's plain Algorithm 2 would converge (Liu, Wong and Kong 1994).
 *
 * @param chain for Σ and the cohorts
 * @param blocks for the trips that are imputed one by one
 * @param mean for μ, which only those trips slow down
 */
public record RelaxationRates(Relaxation chain, Relaxation blocks, Relaxation mean)
    implements Serializable {
  /**
   * Relaxing the blocks sends their unknowns out and back each sweep, so only a small fit does it.
   */
  private static final int MOST_RELAXED_UNKNOWNS = 100_000;

  /**
   * With fewer unknowns than this share of the link times, scattered ones do not slow the chain. It
   * is a rule of thumb.
   */
  private static final double RAGGED_SHARE = 0.15;

  public static RelaxationRates of(
      MonotonePattern staircase, List<TripBlock> blocks, double priorTrips) {
    Relaxation relaxation =
        Relaxation.forMeasuredShare(
            Math.min(ofCohorts(staircase, priorTrips), ofBlocks(staircase, blocks, priorTrips)));
    Relaxation ofBlocks = unknowns(blocks) > MOST_RELAXED_UNKNOWNS ? Relaxation.NONE : relaxation;
    return new RelaxationRates(
        relaxation,
        ofBlocks,
        ofBlocks(staircase, blocks, priorTrips) > Relaxation.MOSTLY_MEASURED
            ? Relaxation.NONE
            : ofBlocks);
  }

  /** A step's rows of T rest on the trips that measure all of its links. */
  private static double ofCohorts(MonotonePattern staircase, double priorTrips) {
    double least = 1;
    List<Cohort> reaching = new ArrayList<>();
    for (MonotonePattern.Step step : staircase.steps()) {
      step.cohorts().forEach(extension -> reaching.add(extension.cohort.withoutChildren()));
      int measured =
          reaching.stream()
              .filter(
                  cohort ->
                      Arrays.stream(staircase.order().links(), 0, step.to())
                          .allMatch(cohort.layout()::measuresAlone))
              .mapToInt(Cohort::trips)
              .sum();
      least = Math.min(least, share(measured, step.to(), step.trips() - measured, priorTrips));
    }
    return least;
  }

  /**
   * One stop that is often skipped slows the chain, and so do many that are each skipped at times.
   */
  private static double ofBlocks(
      MonotonePattern staircase, List<TripBlock> blocks, double priorTrips) {
    double least = 1;
    for (Cohort cohort : staircase.cohorts()) {
      int lacking =
          cohort.blocks().stream().map(blocks::get).mapToInt(TripBlock::mostUnknownAlike).sum();
      int covering =
          staircase.cohorts().stream()
              .filter(other -> other.layout().holds(cohort.layout()))
              .mapToInt(other -> other.withoutChildren().trips())
              .sum();
      least =
          lacking == 0
              ? least
              : Math.min(
                  least, share(covering - lacking, cohort.layout().size(), lacking, priorTrips));
    }
    int links = staircase.order().size();
    int trips = staircase.steps().get(staircase.steps().size() - 1).trips();
    double unknown = (double) unknowns(blocks) / trips / links;
    return unknown < RAGGED_SHARE
        ? least
        : Math.min(
            least,
            share(
                trips * (1 - unknown) * (1 - unknown),
                links,
                trips * unknown * (2 - unknown),
                priorTrips));
  }

  private static long unknowns(List<TripBlock> blocks) {
    return blocks.stream().mapToLong(TripBlock::unknowns).sum();
  }

  /**
   * The least that m trips tell of d links is (√m − √d)², by the Marchenko–Pastur law. The prior
   * adds the trips that it is worth.
   */
  private static double share(
      double measuredTrips, int links, double imputedTrips, double priorTrips) {
    double surplus = Math.max(0, Math.sqrt(measuredTrips) - Math.sqrt(links));
    double least = priorTrips + surplus * surplus;
    return least / (least + imputedTrips);
  }
}
