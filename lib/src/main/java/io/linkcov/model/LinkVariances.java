package io.linkcov.model;

import io.linkcov.model.settings.PriorSettings;
import io.linkcov.numeric.RobustSpread;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The diagonal of the prior's scale Ψ₀ in equation 5: a first estimate of each link's variance, (Σ
 * squares + κ·guess) / (trips + κ). The guess stands in where the trips are few.
 */
final class LinkVariances {
  /**
   * κ. Five trips give a variance to within a factor of two, which is about how much it differs
   * between routes on one street, or between periods.
   */
  static final int GUESS_TRIPS = 5;

  /** Variance over squared mean, where no link has enough trips to tell: an sd of a quarter. */
  private static final double USUAL_RELATIVE_VARIANCE = 0.25 * 0.25;

  /**
   * The chance that a link's variance has nothing to do with that of other periods, as in a jam.
   */
  private static final double CHANCE_OF_CHANGE = 0.1;

  /** The variance of the logarithm of such a change: a factor of seven either way. */
  private static final double LOG_VARIANCE_OF_CHANGE = 4;

  private LinkVariances() {}

  /**
   * From one period. The guess comes from the donors' trips, then from the sums that hold the link,
   * and then from the route's typical spread.
   *
   * @param leading the trips that have the route's own means
   */
  static LinkScales alone(
      double[] centres, List<Residual> leading, List<Residual> lent, PriorSettings settings) {
    int links = centres.length;
    SumsOfSquares alone = SumsOfSquares.of(links, leading, false);
    SumsOfSquares borrowed = SumsOfSquares.of(links, lent, false);
    SumsOfSquares summed = SumsOfSquares.of(links, leading, true);
    double[] relative =
        IntStream.range(0, links)
            .filter(link -> alone.counts()[link] >= GUESS_TRIPS && centres[link] != 0)
            .mapToDouble(link -> alone.mean(link) / (centres[link] * centres[link]))
            .toArray();
    double typical =
        relative.length > 0
            ? RobustSpread.median(relative)
            : settings.flatMean() ? relativeOfFew(alone, centres) : USUAL_RELATIVE_VARIANCE;

    LinkScales scales = new LinkScales(centres, new double[links], new double[links]);
    for (int link = 0; link < links; link++) {
      double guess =
          summed.counts()[link] >= GUESS_TRIPS
              ? summed.mean(link)
              : typical * centres[link] * centres[link];
      guess = borrowed.meanWith(link, lacking(borrowed, link), guess);
      // The donors' own noise adds to what routes differ by.
      double weight =
          Math.max(lacking(alone, link), 1 / (1.0 / GUESS_TRIPS + 1.0 / borrowed.counts()[link]));
      // The centre uses up one trip. The paper's standardisation does not allow for that.
      int trips =
          settings.flatMean() ? Math.max(0, alone.counts()[link] - 1) : alone.counts()[link];
      double variance = (alone.sums()[link] + weight * guess) / (trips + weight);
      scales.variances()[link] = Math.max(settings.minSd() * settings.minSd(), variance);
      scales.trips()[link] = trips + weight + summed.indirect()[link];
    }
    return scales;
  }

  /** Variance over squared mean, of all links together. The usual value counts as one trip. */
  private static double relativeOfFew(SumsOfSquares alone, double[] centres) {
    double sum = USUAL_RELATIVE_VARIANCE;
    double trips = 1;
    for (int link = 0; link < centres.length; link++) {
      if (alone.counts()[link] > 1 && centres[link] != 0) {
        sum += alone.sums()[link] / (centres[link] * centres[link]);
        trips += alone.counts()[link] - 1;
      }
    }
    return sum / trips;
  }

  private static int lacking(SumsOfSquares squares, int link) {
    return Math.max(0, GUESS_TRIPS - squares.counts()[link]);
  }

  /**
   * With the other periods' variances as the guess, all raised or lowered by one factor to this
   * period's level. A link that they do not know keeps the variance that it has alone, and one
   * whose street tells more takes that.
   */
  static LinkScales pooled(
      LinkScales alone, List<Residual> leading, PooledPrior prior, double minSd) {
    int links = alone.centres().length;
    LinkScales others = prior.scales();
    double[] guess = new double[links];
    Arrays.setAll(
        guess,
        link ->
            (others.trips()[link] >= 1 || alone.trips()[link] <= GUESS_TRIPS) && others.knows(link)
                ? others.variances()[link]
                : alone.variances()[link]);
    double[] ratios = new double[links];
    double[] trips = new double[links];
    compare(leading, guess, prior.correlation(), ratios, trips);
    double level = level(ratios, trips);

    LinkScales scales =
        new LinkScales(alone.centres(), alone.variances().clone(), alone.trips().clone());
    for (int link = 0; link < links; link++) {
      if (others.knows(link)) {
        double weight = GUESS_TRIPS * chanceOfAgreement(ratios[link] / level, trips[link]);
        scales.trips()[link] = trips[link] + weight;
        scales.variances()[link] =
            Math.max(
                minSd * minSd,
                guess[link] * (ratios[link] + weight * level) / scales.trips()[link]);
      }
      if (prior.street().trips()[link] > scales.trips()[link]) {
        scales.trips()[link] = prior.street().trips()[link];
        scales.variances()[link] = Math.max(minSd * minSd, prior.street().variances()[link]);
      }
    }
    return scales;
  }

  /**
   * Adds up each link's squared residuals over their guessed variance, and their degrees of
   * freedom. A span of k links tells 1/k² as much of each as a link alone does.
   */
  private static void compare(
      List<Residual> leading,
      double[] guess,
      double[][] correlation,
      double[] ratios,
      double[] trips) {
    double[] sd = Arrays.stream(guess).map(Math::sqrt).toArray();
    double[] most = new double[guess.length];
    for (Residual trip : leading) {
      for (Span span : trip.spans()) {
        double variance = 0;
        for (int a = span.firstLink() - 1; a < span.lastLink(); a++) {
          for (int b = span.firstLink() - 1; b < span.lastLink(); b++) {
            variance += sd[a] * sd[b] * correlation[a][b];
          }
        }
        double weight = 1.0 / (span.links() * span.links());
        for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
          ratios[link] += weight * span.seconds() * span.seconds() / variance;
          trips[link] += weight;
          most[link] = Math.max(most[link], weight);
        }
      }
    }
    // The centre uses up one trip.
    Arrays.setAll(trips, link -> Math.max(0, trips[link] - most[link]));
  }

  /** The period's variances over the guesses. No one link counts for more than a change in it. */
  private static double level(double[] ratios, double[] trips) {
    double level = 1;
    for (int pass = 0; pass < 3; pass++) {
      double sum = GUESS_TRIPS;
      double total = GUESS_TRIPS;
      for (int link = 0; link < ratios.length; link++) {
        double weight =
            chanceOfAgreement(ratios[link] / level, trips[link])
                * GUESS_TRIPS
                / (trips[link] + GUESS_TRIPS);
        sum += weight * ratios[link];
        total += weight * trips[link];
      }
      level = sum / total;
    }
    return level;
  }

  /** The logarithm of a variance from ν trips has a variance of about 2/(ν − 1). */
  private static double chanceOfAgreement(double ratios, double trips) {
    if (trips < 2) {
      return 1;
    }
    double square = Math.pow(Math.log(Math.max(1e-6, ratios / trips)) + 1 / trips, 2);
    double usual = 2 / (trips - 1) + 2.0 / (GUESS_TRIPS - 1);
    double changed = usual + LOG_VARIANCE_OF_CHANGE;
    double odds =
        CHANCE_OF_CHANGE
            / (1 - CHANCE_OF_CHANGE)
            * Math.sqrt(usual / changed)
            * Math.exp((square / usual - square / changed) / 2);
    return 1 / (1 + odds);
  }
}
