package io.linkcov.analysis.street;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the clock out of a fit's covariance. A fit's Σ is about the period's means, so it holds the
 * change of the means within the period: Σ = Σ_about + Cov[m(start)], by the law of total
 * covariance, where m gives the links' means for a trip's start.
 *
 * @param clock Cov[m(start)]
 */
public record AboutTheClock(double[][] clock) {
  /** The means are smoothed, so they never explain more than this share of a variance. */
  private static final double MOST_EXPLAINED = 0.75;

  /** Takes the means of some trips. */
  public static AboutTheClock of(List<double[]> means) {
    int links = means.get(0).length;
    double[] middle = new double[links];
    means.forEach(mean -> Loops.add(middle, links, 1.0 / means.size(), mean));
    double[][] covariance = Triangles.lower(links);
    for (double[] mean : means) {
      double[] offset = mean.clone();
      Loops.add(offset, links, -1, middle);
      for (int link = 0; link < links; link++) {
        Loops.add(covariance[link], link + 1, offset[link] / means.size(), offset);
      }
    }
    return new AboutTheClock(Triangles.mirror(covariance));
  }

  /** The sds of Σ_about, from those of Σ. */
  public double[] sds(double[] sds) {
    return IntStream.range(0, sds.length)
        .mapToDouble(link -> Math.sqrt(sds[link] * sds[link] - explained(sds, link)))
        .toArray();
  }

  /** The correlations of Σ, from the sds and correlations of Σ_about: the clock put back in. */
  public double[][] withClock(double[] sds, double[][] correlation) {
    double[][] covariance = Symmetric.scaled(correlation, sds);
    for (int link = 0; link < sds.length; link++) {
      Loops.add(covariance[link], sds.length, 1, clock[link]);
    }
    return Symmetric.withUnitDiagonal(covariance);
  }

  private double explained(double[] sds, int link) {
    return Math.min(MOST_EXPLAINED * sds[link] * sds[link], clock[link][link]);
  }

  /**
   * The correlations of Σ_about, from Σ's sds and shrunk correlations. Shrinking has smoothed the
   * clock's part of each pair, so only its average is taken out: each r becomes r + γ(1 − r).
   */
  public double[][] correlation(double[] sds, double[][] correlation) {
    int links = sds.length;
    double[] left = sds(sds);
    double[] kept = new double[links];
    Arrays.setAll(
        kept,
        link -> clock[link][link] > 0 ? Math.sqrt(explained(sds, link) / clock[link][link]) : 0);
    double gap = 0;
    double room = 0;
    for (int a = 0; a < links; a++) {
      for (int b = 0; b < a; b++) {
        double about = sds[a] * sds[b] * correlation[a][b] - kept[a] * kept[b] * clock[a][b];
        gap += about / (left[a] * left[b]) - correlation[a][b];
        room += 1 - correlation[a][b];
      }
    }
    double gamma = room > 0 ? gap / room : 0;
    return Arrays.stream(correlation)
        .map(row -> Arrays.stream(row).map(r -> r + gamma * (1 - r)).toArray())
        .toArray(double[][]::new);
  }
}
