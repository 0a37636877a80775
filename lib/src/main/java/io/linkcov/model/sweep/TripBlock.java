package io.linkcov.model.sweep;

import io.linkcov.Internal;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The per-bus step of a sweep: completes some trips on one stretch of links, and returns their
 * sums. It draws from the truncated normal of equations 13 and 14, as the paper's Algorithm 1 does.
 *
 * <p>Only what is unknown is drawn. A trip is x = x₀ + Nw, where x₀ puts each span's time on its
 * last link, and N has a column eⱼ for a missing link and eⱼ − eⱼ₊₁ inside a ragged span. With
 * precision P, w is normal with precision NᵀPN and mean (NᵀPN)⁻¹NᵀP(μ − x₀).
 *
 * <p>Column eⱼ is direction 2j and column eⱼ − eⱼ₊₁ is direction 2j + 1. The long loops run
 * direction by direction, over all the trips that have it.
 */
@Internal
public final class TripBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** From this many unknowns on, a trip's factor is quicker panel by panel than entry by entry. */
  private static final int PANELS_FROM = 10;

  private final int number;
  private final Layout stretch;

  /** Each trip's x₀. */
  private final double[][] known;

  private final boolean[] followsMean;

  /** Each trip's directions. Trips with the same spans are adjacent, and share the array. */
  private final int[][] directions;

  /** Each direction's x₀ rows, in the order of the trips. */
  private final double[][][] knownByDirection;

  private final Moments ofKnown;
  private final int mostUnknowns;
  private final int allUnknowns;

  TripBlock(int number, Layout stretch, List<Recording> trips) {
    this.number = number;
    this.stretch = stretch;
    int size = stretch.size();
    known = new double[trips.size()][size];
    followsMean = new boolean[trips.size()];
    directions = new int[trips.size()][];
    Map<Layout, int[]> shared = new HashMap<>();
    List<List<double[]>> rows =
        Stream.<List<double[]>>generate(ArrayList::new).limit(2L * size).toList();
    for (int trip = 0; trip < trips.size(); trip++) {
      Recording recording = trips.get(trip);
      Layout layout = recording.layout();
      for (int row = 0; row < layout.size(); row++) {
        known[trip][layout.last(row) - stretch.from()] = recording.values()[row];
      }
      followsMean[trip] = recording.followsMean();
      directions[trip] = shared.computeIfAbsent(layout, this::directionsOf);
      for (int direction : directions[trip]) {
        rows.get(direction).add(known[trip]);
      }
    }
    knownByDirection =
        rows.stream().map(r -> r.toArray(double[][]::new)).toArray(double[][][]::new);
    ofKnown = Moments.of(size, known, followsMean);
    allUnknowns = Arrays.stream(knownByDirection).mapToInt(ofOne -> ofOne.length).sum();
    mostUnknowns = Arrays.stream(directions).mapToInt(open -> open.length).max().orElse(0);
  }

  private int[] directionsOf(Layout layout) {
    return Arrays.stream(layout.unknownIn(stretch))
        .map(link -> 2 * (link - stretch.from()) + (layout.covers(link) ? 1 : 0))
        .toArray();
  }

  int unknowns() {
    return allUnknowns;
  }

  /** How many trips lack the one link or stop that most of them lack. */
  int mostUnknownAlike() {
    return Arrays.stream(knownByDirection).mapToInt(rows -> rows.length).max().orElse(0);
  }

  /** About how many multiplications one imputation takes. */
  public double cost() {
    double cost = 0;
    for (int trip = 0; trip < known.length; trip++) {
      double unknowns = directions[trip].length;
      cost += Cohorts.tripCost(directions[trip].length, stretch.size());
      cost += startsGroup(trip) ? unknowns * unknowns * unknowns / 6 : 0;
    }
    return cost;
  }

  /** Draws every trip's unknowns. The same parameters always give the same sums. */
  public Moments impute(Parameters parameters) {
    int size = stretch.size();
    double[][] products = new double[2 * size][];
    Moments moments = ofKnown.copy(parameters.relaxation.forgets() ? 0 : unknowns());
    double[][] unknowns = draw(parameters, products, moments);

    // Σxxᵀ = Σx₀x₀ᵀ + NH + (NH)ᵀ, where H = Σw(x₀ + Nw/2)ᵀ.
    double[][] cross = Loops.square(size);
    for (int u = 0; u < 2 * size; u++) {
      if (unknowns[u] != null) {
        double[] row = Loops.combine(unknowns[u], knownByDirection[u], size);
        for (int v = 0; v <= u; v++) {
          move(row, v, v == u ? products[u][v] / 2 : products[u][v]);
        }
        Loops.add(cross[u / 2], size, 1, row);
        if (u % 2 == 1) {
          Loops.add(cross[u / 2 + 1], size, -1, row);
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        moments.products[i][j] += cross[i][j] + cross[j][i];
      }
    }
    return moments;
  }

  /** The trips whose sums {@link #impute} returns. */
  double[][] complete(Parameters parameters) {
    int size = stretch.size();
    double[][] unknowns = draw(parameters, new double[2 * size][], ofKnown.copy(0));
    int[] next = new int[2 * size];
    double[][] trips = new double[known.length][];
    for (int trip = 0; trip < known.length; trip++) {
      trips[trip] = known[trip].clone();
      for (int u : directions[trip]) {
        move(trips[trip], u, unknowns[u][next[u]++]);
      }
    }
    return trips;
  }

  /**
   * Returns each direction's w, trip by trip. Adds Σwwᵀ to the products and ΣNw to the moments'
   * sum.
   */
  private double[][] draw(Parameters parameters, double[][] products, Moments moments) {
    int size = stretch.size();
    double[][] precision = parameters.covariance.precision(stretch);
    double[] mean = stretch.times(parameters.mean);
    double[][] coupling = new double[2 * size][];
    double[][] unknowns = new double[2 * size][];
    double[] pullOfMean = new double[2 * size];
    double[] meanShift = parameters.meanShift == null ? null : stretch.times(parameters.meanShift);
    double[] pullOfShift = new double[2 * size];
    for (int u = 0; u < 2 * size; u++) {
      int trips = knownByDirection[u].length;
      if (trips > 0) {
        double[] pull = precision[u / 2].clone();
        if (u % 2 == 1) {
          Loops.add(pull, size, -1, precision[u / 2 + 1]);
        }
        pullOfMean[u] = Loops.dot(pull, mean, size);
        pullOfShift[u] = meanShift == null ? 0 : Loops.dot(pull, meanShift, size);
        // NᵀPx₀ waits here until the draw replaces it.
        unknowns[u] = new double[trips];
        Loops.dots(pull, size, knownByDirection[u], 0, trips, unknowns[u]);
        coupling[u] = pull;
        products[u] = new double[u + 1];
      }
    }

    RandomStream random = RandomStream.of(RandomStream.child(parameters.seed, number));
    double[][] factor = Triangles.lower(mostUnknowns);
    double[][] work = Triangles.lower(mostUnknowns < PANELS_FROM ? 0 : mostUnknowns);
    double[] w = new double[mostUnknowns];
    double[] noise = new double[mostUnknowns];
    double[] previous = parameters.previous.isEmpty() ? null : parameters.previous.get(number);
    int done = 0;
    int[] next = new int[2 * size];
    for (int trip = 0; trip < known.length; trip++) {
      int[] open = directions[trip];
      if (startsGroup(trip) && open.length < PANELS_FROM) {
        factorise(coupling, open, factor);
      } else if (startsGroup(trip)) {
        factoriseByPanels(coupling, open, work, factor);
      }
      double follows = followsMean[trip] ? 1 : 0;
      for (int i = 0; i < open.length; i++) {
        int u = open[i];
        double pull = follows * pullOfMean[u] - unknowns[u][next[u]];
        w[i] = (pull - Loops.dot(factor[i], w, i)) * factor[i][i];
      }
      if (previous != null) {
        recoverNoise(factor, previous, done, w, open.length, noise);
        if (meanShift != null && followsMean[trip]) {
          undoLeap(factor, open, pullOfShift, noise);
        }
      }
      for (int i = open.length - 1; i >= 0; i--) {
        int u = open[i];
        double value =
            (w[i]
                    + (previous == null
                        ? random.normal()
                        : parameters.relaxation.normal(noise[i], random)))
                * factor[i][i];
        for (int j = 0; j < i; j++) {
          w[j] -= value * factor[i][j];
        }
        w[i] = value;
        for (int j = i; j < open.length; j++) {
          products[open[j]][u] += value * w[j];
        }
        unknowns[u][next[u]++] = value;
        move(moments.sum, u, follows * value);
      }
      if (moments.drawn.length > 0) {
        System.arraycopy(w, 0, moments.drawn, done, open.length);
      }
      done += open.length;
    }
    return unknowns;
  }

  /**
   * The Cholesky factor of NᵀPN, with reciprocals on its diagonal to spare each trip a division.
   */
  private static void factorise(double[][] pulls, int[] open, double[][] factor) {
    for (int i = 0; i < open.length; i++) {
      double[] pull = pulls[open[i]];
      double[] row = factor[i];
      for (int j = 0; j <= i; j++) {
        int link = open[j] >> 1;
        double entry = (open[j] & 1) == 0 ? pull[link] : pull[link] - pull[link + 1];
        entry -= Loops.dot(row, factor[j], j);
        row[j] = j < i ? entry * factor[j][j] : 1 / Triangles.root(entry);
      }
    }
  }

  /** The same, with NᵀPN written over a work triangle first. */
  private static void factoriseByPanels(
      double[][] pulls, int[] open, double[][] work, double[][] factor) {
    for (int i = 0; i < open.length; i++) {
      double[] pull = pulls[open[i]];
      double[] row = work[i];
      for (int j = 0; j <= i; j++) {
        int link = open[j] >> 1;
        int inSpan = open[j] & 1;
        row[j] = pull[link] - inSpan * pull[link + inSpan];
      }
    }
    Triangles.cholesky(Arrays.copyOf(work, open.length), Arrays.copyOf(factor, open.length));
    for (int i = 0; i < open.length; i++) {
      factor[i][i] = 1 / factor[i][i];
    }
  }

  /** The z that would give last sweep's w under these parameters: Lᵀw less the whitened mean. */
  private static void recoverNoise(
      double[][] factor, double[] previous, int from, double[] mean, int count, double[] noise) {
    for (int i = 0; i < count; i++) {
      noise[i] = previous[from + i] / factor[i][i] - mean[i];
      Loops.add(noise, i, previous[from + i], factor[i]);
    }
  }

  /**
   * Last sweep's w was drawn before μ leapt, so its z is measured from the mean that it had then.
   */
  private static void undoLeap(
      double[][] factor, int[] open, double[] pullOfShift, double[] noise) {
    double[] moved = new double[open.length];
    for (int i = 0; i < open.length; i++) {
      moved[i] = (pullOfShift[open[i]] - Loops.dot(factor[i], moved, i)) * factor[i][i];
      noise[i] += moved[i];
    }
  }

  private boolean startsGroup(int trip) {
    return trip == 0 || directions[trip] != directions[trip - 1];
  }

  private static void move(double[] links, int direction, double seconds) {
    links[direction >> 1] += seconds;
    if ((direction & 1) == 1) {
      links[(direction >> 1) + 1] -= seconds;
    }
  }
}
