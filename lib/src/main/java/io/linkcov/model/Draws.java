package io.linkcov.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The chains' kept draws, in bounded memory: when full, every other draw goes. A draw is a row of
 * quantities: the means less their centres, the sds, and the correlations pair by pair.
 */
final class Draws implements Serializable {
  private static final long serialVersionUID = 1;

  private final int links;
  private final int capacity;
  private final List<List<float[]>> chains = new ArrayList<>();
  private int thinning = 1;
  private int offered;

  Draws(int links, int chainCount, int capacity) {
    this.links = links;
    this.capacity = capacity;
    for (int chain = 0; chain < chainCount; chain++) {
      chains.add(new ArrayList<>());
    }
  }

  static int quantities(int links) {
    return 2 * links + links * (links - 1) / 2;
  }

  int links() {
    return links;
  }

  int chains() {
    return chains.size();
  }

  int perChain() {
    return chains.get(0).size();
  }

  /** The quantity of a link's mean. Links count from 0 here. */
  int mean(int link) {
    return link;
  }

  int sd(int link) {
    return links + link;
  }

  int correlation(int a, int b) {
    int later = Math.max(a, b);
    return 2 * links + later * (later - 1) / 2 + Math.min(a, b);
  }

  /** Takes one sweep of each chain. */
  void offer(List<Parameters> sweep) {
    if (offered % thinning == 0 && perChain() == capacity) {
      thinning *= 2;
      chains.replaceAll(Draws::everyOther);
    }
    if (offered++ % thinning == 0) {
      for (int chain = 0; chain < chains.size(); chain++) {
        chains.get(chain).add(row(sweep.get(chain)));
      }
    }
  }

  private static List<float[]> everyOther(List<float[]> rows) {
    List<float[]> kept = new ArrayList<>();
    for (int i = 0; i < rows.size(); i += 2) {
      kept.add(rows.get(i));
    }
    return kept;
  }

  private float[] row(Parameters parameters) {
    float[] row = new float[quantities(links)];
    double[] inverseSd = new double[links];
    for (int a = 0; a < links; a++) {
      double[] covariances = parameters.covariance[a];
      double sd = Math.sqrt(covariances[a]);
      inverseSd[a] = 1 / sd;
      row[mean(a)] = (float) parameters.mean[a];
      row[sd(a)] = (float) sd;
      int start = correlation(a, 0);
      for (int b = 0; b < a; b++) {
        row[start + b] = (float) (covariances[b] * inverseSd[a] * inverseSd[b]);
      }
    }
    return row;
  }

  /** One draw, counting through the chains one after another. */
  float[] row(int draw) {
    return chains.get(draw / perChain()).get(draw % perChain());
  }

  /** One quantity's draws, chain after chain. */
  float[] column(int quantity) {
    float[] values = new float[chains() * perChain()];
    int next = 0;
    for (List<float[]> chain : chains) {
      for (float[] row : chain) {
        values[next++] = row[quantity];
      }
    }
    return values;
  }
}
