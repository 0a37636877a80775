package io.linkcov.model.sweep;

import io.linkcov.Internal;
import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * All that equation 11 needs of some completed trips: m, Σx and Σxxᵀ, which give x̄ and S. Moments
 * merge, so the same imputation serves one core and many executors.
 */
@Internal
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] NOTHING = {};

  /** How many of the trips follow the mean. The others have mean zero. */
  final int following;

  /** Σx over the trips that follow the mean. */
  final double[] sum;

  /** Σxxᵀ over all trips, as rows that end at the diagonal. */
  final double[][] products;

  /** The unknowns that a block drew, where the next sweep relaxes away from them. */
  final double[] drawn;

  private Moments(int following, double[] sum, double[][] products, double[] drawn) {
    this.drawn = drawn;
    this.following = following;
    this.sum = sum;
    this.products = products;
  }

  static Moments of(int size, double[][] rows, boolean[] followsMean) {
    double[] sum = new double[size];
    double[][] products = new double[size][];
    Arrays.setAll(products, i -> new double[i + 1]);
    int following = 0;
    for (int trip = 0; trip < rows.length; trip++) {
      for (int i = 0; i < size; i++) {
        Loops.add(products[i], i + 1, rows[trip][i], rows[trip]);
      }
      if (followsMean[trip]) {
        Loops.add(sum, size, 1, rows[trip]);
        following++;
      }
    }
    return new Moments(following, sum, products, NOTHING);
  }

  /** Only the count and the sum, of trips that have the same G and follow the mean. */
  static Moments ofMeans(List<Recording> trips) {
    double[] sum = new double[trips.get(0).values().length];
    trips.forEach(trip -> Loops.add(sum, sum.length, 1, trip.values()));
    return new Moments(trips.size(), sum, new double[0][], NOTHING);
  }

  /** A copy to add to, with room for so many drawn unknowns. */
  Moments copy(int unknowns) {
    return copy(following, unknowns == 0 ? NOTHING : new double[unknowns]);
  }

  private Moments copy(int count, double[] unknowns) {
    double[][] rows = new double[products.length][];
    Arrays.setAll(rows, i -> products[i].clone());
    return new Moments(count, sum.clone(), rows, unknowns);
  }

  /** The moments of both sets of trips. */
  public Moments plus(Moments other) {
    Moments total = copy(following + other.following, NOTHING);
    Loops.add(total.sum, sum.length, 1, other.sum);
    for (int i = 0; i < sum.length; i++) {
      Loops.add(total.products[i], i + 1, 1, other.products[i]);
    }
    return total;
  }

  /** Σ(x − Ex)(x − Ex)ᵀ, on and below the diagonal. */
  double[][] scatterAbout(double[] mean) {
    double[][] scatter = new double[sum.length][];
    for (int i = 0; i < sum.length; i++) {
      scatter[i] = products[i].clone();
      if (following > 0) {
        Loops.add(scatter[i], i + 1, following * mean[i] - sum[i], mean);
        Loops.add(scatter[i], i + 1, -mean[i], sum);
      }
    }
    return scatter;
  }
}
