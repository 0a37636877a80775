package io.linkcov.experiments.simulation;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;

/**
 * One direction of a street that several routes share, and its true link times: neighbours move
 * together, and so do a few pairs far apart.
 */
public final class Street {
  /** The share of a link's variance that it has in common with its neighbours. */
  private static final double LOCAL_SHARE = 0.5;

  private static final double LOCAL_DECAY = 0.6;

  /** The far pairs' correlations, which take the rest of their links' variance at most. */
  private static final double[] FAR = {0.48, -0.4};

  private final double[] means;
  private final double[] sds;
  private final double[][] correlations;
  private final double[][] factor;

  Street(int links, RandomStream random) {
    means = new double[links];
    sds = new double[links];
    correlations = Loops.square(links);
    for (int a = 0; a < links; a++) {
      means[a] = Math.rint(70 + 80 * random.uniform());
      sds[a] = Math.rint(means[a] * (0.1 + 0.06 * random.uniform()));
      for (int b = 0; b < links; b++) {
        correlations[a][b] = a == b ? 1 : LOCAL_SHARE * Math.pow(LOCAL_DECAY, Math.abs(a - b));
      }
    }
    for (int pair = 0; pair < FAR.length && links >= 8; pair++) {
      int a = 1 + pair;
      int b = links - 3 + pair;
      correlations[a][b] += FAR[pair];
      correlations[b][a] += FAR[pair];
    }
    factor = Triangles.cholesky(correlations);
  }

  /** Links count from 0. */
  double mean(int link) {
    return means[link];
  }

  double sd(int link) {
    return sds[link];
  }

  double correlation(int a, int b) {
    return correlations[a][b];
  }

  double[] drive(RandomStream random) {
    double[] times = random.normal(new double[means.length], factor);
    Arrays.setAll(times, link -> means[link] + sds[link] * times[link]);
    return times;
  }
}
