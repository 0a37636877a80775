package io.linkcov.analysis.pool;

import io.linkcov.analysis.shrinkage.PairEstimate;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What some trips say of each pair of links, with no prior and no sampling. The sums of different
 * periods add up, so any period can be left out of a pool exactly.
 *
 * <p>Each route's trips are standardised by that route's own means and sds in the period. Their
 * covariance C is then fitted by least squares: Σ WCW = Σ uuᵀ, in the terms of {@link
 * StandardTrip}. Without skipped stops that gives Pearson's correlation over the trips that measure
 * both links. With them it uses the sums too, which at 45% skipped is worth twice as many trips.
 */
public final class PairSums {
  /** This much of a trip on every entry keeps what no trip determines at zero. */
  private static final double RIDGE = 0.01;

  /** A pair worth fewer trips than this has no variance on Fisher's scale. */
  private static final double FEWEST_TRIPS = 1.5;

  /** Standardised links have a variance near 1, so a smaller estimate is noise from few sums. */
  private static final double LEAST_VARIANCE = 0.1;

  /**
   * The neighbours' mean correlation is pulled to zero by this many trips, which give it to 0.15.
   */
  private static final double NEIGHBOUR_TRIPS = 40;

  /** Beyond this, the links further away matter too, and that first-order rule would overshoot. */
  private static final double MOST_NEIGHBOURS = 0.5;

  /**
   * A pair that is worth fewer trips errs by more than any such rule says, so its variance is never
   * lowered.
   */
  private static final double TRIPS_TO_NARROW = 25;

  private final int links;

  /** Σ uₐ·u_b. This and the next four are lower triangles. */
  private final double[][] products;

  /** Σ uₐ²·u_b², which is large where a few trips make the correlation. */
  private final double[][] squaredProducts;

  /** Σ Wₐₐ·W_bb. */
  private final double[][] weights;

  /** The same over the trips that skip no stop, for which WCW is a product entry by entry. */
  private final double[][] plainWeights;

  /** How many complete trips would tell as much of the pair. */
  private final double[][] worth;

  /** Σ uₐ²·W_bb: link a's squares, on the trips that also measure b. */
  private final double[][] squares;

  /** By link: the trips that cover it, and how many trips that measure it alone they are worth. */
  private final double[] covering;

  private final double[] telling;

  /** The trips that skip a stop, for each route and period. */
  private final List<SpanPairs> ragged = new ArrayList<>();

  private PairSums(int links) {
    this.links = links;
    products = Triangles.lower(links);
    squaredProducts = Triangles.lower(links);
    weights = Triangles.lower(links);
    plainWeights = Triangles.lower(links);
    worth = Triangles.lower(links);
    squares = Loops.square(links);
    covering = new double[links];
    telling = new double[links];
  }

  /** Takes one period's trips, own and borrowed. */
  public static PairSums of(int links, List<Observation> trips) {
    PairSums sums = new PairSums(links);
    trips.stream()
        .filter(trip -> !trip.spans().isEmpty())
        .collect(Collectors.groupingBy(Observation::donor, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(
            route -> route.size() > 1 && route.stream().anyMatch(trip -> trip.spans().size() > 1))
        .forEach(sums::addRoute);
    return sums;
  }

  /** The sums of several periods together. */
  static PairSums total(int links, List<PairSums> parts) {
    PairSums total = new PairSums(links);
    for (PairSums part : parts) {
      for (int a = 0; a < links; a++) {
        Loops.add(total.products[a], a + 1, 1, part.products[a]);
        Loops.add(total.squaredProducts[a], a + 1, 1, part.squaredProducts[a]);
        Loops.add(total.weights[a], a + 1, 1, part.weights[a]);
        Loops.add(total.plainWeights[a], a + 1, 1, part.plainWeights[a]);
        Loops.add(total.worth[a], a + 1, 1, part.worth[a]);
        Loops.add(total.squares[a], links, 1, part.squares[a]);
      }
      Loops.add(total.covering, links, 1, part.covering);
      Loops.add(total.telling, links, 1, part.telling);
      total.ragged.addAll(part.ragged);
    }
    return total;
  }

  private void addRoute(List<Observation> route) {
    LinkScales scales = LinkScales.ofOneRoute(links, route);
    List<StandardTrip> trips =
        route.stream()
            .map(trip -> StandardTrip.of(trip.spans(), scales.centres(), scales.variances()))
            .toList();
    double[][] projection = Triangles.lower(links);
    double[] sum = new double[links];
    for (StandardTrip trip : trips) {
      trip.addProjection(projection);
      for (int i = 0; i < trip.links().length; i++) {
        sum[trip.links()[i]] += trip.u()[i];
      }
    }
    // A link's tolerance: the share of its weight that tells it apart from its neighbours.
    double[] tolerance = new double[links];
    Arrays.fill(tolerance, 1);
    if (trips.stream().anyMatch(StandardTrip::ragged)) {
      IntStream.range(0, links).forEach(link -> projection[link][link] += RIDGE);
      double[][] inverse = Triangles.precision(Triangles.cholesky(projection));
      double[] shift = Loops.combine(sum, inverse, links);
      trips.forEach(trip -> trip.recentre(shift));
      ragged.add(new SpanPairs(links, trips.stream().filter(StandardTrip::ragged).toList()));
      Arrays.setAll(tolerance, link -> 1 / (projection[link][link] * inverse[link][link]));
    }
    // Estimating a link's mean uses up one of its trips.
    double[] left = new double[links];
    Arrays.setAll(left, link -> Math.sqrt(Math.max(0, 1 - 1 / projection[link][link])));
    trips.forEach(trip -> add(trip, tolerance, left));
  }

  private void add(StandardTrip trip, double[] tolerance, double[] left) {
    // By link, and 0 where the trip does not cover one, so that the loops below are plain.
    double[] u = new double[links];
    double[] squared = new double[links];
    double[] weight = new double[links];
    double[] worthy = new double[links];
    double[] covered = new double[links];
    for (int i = 0; i < trip.links().length; i++) {
      int a = trip.links()[i];
      u[a] = trip.u()[i];
      squared[a] = u[a] * u[a];
      weight[a] = trip.w()[i] * trip.w()[i];
      worthy[a] = weight[a] * tolerance[a] * left[a];
      covered[a] = 1;
      covering[a]++;
      telling[a] += weight[a] * tolerance[a];
    }
    for (int a : trip.links()) {
      Loops.add(products[a], a + 1, u[a], u);
      Loops.add(squaredProducts[a], a + 1, squared[a], squared);
      Loops.add(weights[a], a + 1, weight[a], weight);
      Loops.add(worth[a], a + 1, worthy[a], worthy);
      Loops.add(squares[a], links, squared[a], weight);
      if (!trip.ragged()) {
        Loops.add(plainWeights[a], a + 1, 1, covered);
      }
    }
  }

  /** Each pair that the trips tell of, were they independent. */
  public List<PairEstimate> estimates() {
    return estimates(new double[links]);
  }

  /**
   * Each pair that the trips tell of, with Fisher's variance 1/(trips − 1) or more.
   *
   * @param dayNoise by link. A pair's variance gets the product of its two, for the days' levels
   */
  public List<PairEstimate> estimates(double[] dayNoise) {
    double[][] covariance =
        new MatrixEquation(links, this::expectedProducts, this::weight).solve(products);
    double[] noise = noiseOfSums(covariance);
    List<PairEstimate> pairs = new ArrayList<>();
    for (int a = 0; a < links; a++) {
      for (int b = a + 1; b < links; b++) {
        double trips = worth[b][a];
        if (trips >= FEWEST_TRIPS && squares[a][b] > 0 && squares[b][a] > 0) {
          double raw =
              covariance[b][a] / Math.sqrt(variance(covariance, a, b) * variance(covariance, b, a));
          // Where a few trips make the correlation, it is worth only those.
          double effective =
              Math.max(FEWEST_TRIPS, trips / heavyTails(a, b, Math.min(1, Math.abs(raw))));
          double r = Math.copySign(Math.min(effective / (effective + 1), Math.abs(raw)), raw);
          double ofSums =
              trips < TRIPS_TO_NARROW ? Math.max(1, noise[a] * noise[b]) : noise[a] * noise[b];
          pairs.add(
              new PairEstimate(
                  a,
                  b,
                  onFishersScale(r, a, b),
                  ofSums / (effective - 1) + dayNoise[a] * dayNoise[b]));
        }
      }
    }
    return pairs;
  }

  /**
   * Fisher's transform stretches large values, since a plain correlation errs less there. One that
   * is pieced together from a few sums does not, and its noise would pass for strong pairs. So it
   * gets atanh(λr)/λ, where λ is 1 for links that are measured alone or by many trips, and less
   * otherwise.
   */
  private double onFishersScale(double r, int a, int b) {
    double direct = telling[a] / covering[a] * telling[b] / covering[b];
    double lambda = Math.sqrt(1 - (1 - direct) * TRIPS_TO_NARROW / (TRIPS_TO_NARROW + worth[b][a]));
    return PairEstimate.fisher(lambda * r) / lambda;
  }

  /**
   * A factor on each link's part in a pair's variance. What a sum hides is the difference between
   * neighbours, whose variance goes as 1 − c where they correlate by c. The trips' worth was worked
   * out for c = 0.
   */
  private double[] noiseOfSums(double[][] covariance) {
    double sum = 0;
    double trips = NEIGHBOUR_TRIPS;
    for (int link = 1; link < links; link++) {
      sum += worth[link][link - 1] * covariance[link][link - 1];
      trips += worth[link][link - 1];
    }
    double neighbours = Math.max(-MOST_NEIGHBOURS, Math.min(MOST_NEIGHBOURS, sum / trips));
    return IntStream.range(0, links)
        .mapToDouble(
            link -> covering[link] > 0 ? 1 - neighbours * (1 - telling[link] / covering[link]) : 1)
        .toArray();
  }

  private double weight(int a, int b) {
    return weights[a][b] + RIDGE;
  }

  private double[][] expectedProducts(double[][] covariance) {
    double[][] total = Triangles.lower(links);
    for (int a = 0; a < links; a++) {
      for (int b = 0; b <= a; b++) {
        total[a][b] = (plainWeights[a][b] + RIDGE) * covariance[a][b];
      }
    }
    double[][] symmetric = Triangles.mirror(covariance);
    ragged.forEach(trips -> trips.addExpectedProducts(symmetric, total));
    return total;
  }

  /** One link's variance on the trips that measure another too, as in Pearson's correlation. */
  private double variance(double[][] covariance, int link, int other) {
    double together = squares[link][other] / weights[Math.max(link, other)][Math.min(link, other)];
    return Math.max(LEAST_VARIANCE, covariance[link][link])
        * together
        / (squares[link][link] / weights[link][link]);
  }

  /** E[x²y²] over the 1 + 2r² that normal times would give, and at least 1. */
  private double heavyTails(int a, int b, double r) {
    return Math.max(
        1,
        weights[b][a] * squaredProducts[b][a] / (squares[a][b] * squares[b][a]) / (1 + 2 * r * r));
  }
}
