package io.linkcov.model;

import io.linkcov.model.diagnostics.Draws;
import io.linkcov.numeric.RandomStream;
import java.util.stream.DoubleStream;

/**
 * Gives the draws back the doubt about each link's spread.
 *
 * <p>The prior is scaled by a link's own trips, and the donors are scaled to match. The chain then
 * takes both as further evidence of that spread, and is too sure of it. So each kept draw has the
 * link's sd, and its mean's distance from the middle, multiplied by a random factor f. That gives
 * log σ the mean log s + 1/(2ν) and the variance 1/(2ν) that ν trips leave it, and the mean the
 * tails of Student's t. Correlations do not change. One draw's links share the random number, so
 * that a sum that is well measured stays so.
 */
final class ScaleUncertainty {
  private ScaleUncertainty() {}

  /** Takes each link's ν, and overwrites the draws. */
  static void restore(Draws draws, double[] trips, RandomStream random) {
    int count = draws.chains() * draws.perChain();
    double[] normals = DoubleStream.generate(random::normal).limit(count).toArray();
    for (int link = 0; link < draws.links(); link++) {
      float[] sds = draws.column(draws.sd(link));
      float[] means = draws.column(draws.mean(link));
      double middle = average(means);
      double typicalSd = average(sds);
      double shown = 0;
      for (float sd : sds) {
        shown += Math.pow(sd / typicalSd - 1, 2) / count;
      }
      double wanted = 1 / (2 * trips[link]);
      double lacking = Math.sqrt(Math.max(0, wanted - shown));
      // The chain's σ² has the mean s², so its log σ has the mean log s less its own variance.
      double shift = wanted + Math.min(wanted, shown);
      for (int draw = 0; draw < count; draw++) {
        double factor = Math.exp(shift + lacking * normals[draw]);
        sds[draw] = (float) (sds[draw] * factor);
        means[draw] = (float) (middle + factor * (means[draw] - middle));
      }
      draws.replace(draws.sd(link), sds);
      draws.replace(draws.mean(link), means);
    }
  }

  private static double average(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
