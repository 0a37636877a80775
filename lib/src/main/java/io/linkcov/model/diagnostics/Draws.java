package io.linkcov.model.diagnostics;

import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The chains' kept draws, in bounded memory: when full, every other draw goes. A draw's quantities
 * are the means less their centres, the sds, and the correlations pair by pair. Those are the
 * paper's equation 4: Σₐᵦ/√(ΣₐₐΣᵦᵦ).
 */
public final class Draws implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A page holds this many draws, quantity by quantity, so that each quantity's fill a cache line.
   */
  static final int PAGE = 16;

  /** One chain's μ and Σ at one sweep. Σ is read on and below its diagonal. */
  public record Draw(double[] mean, double[][] covariance) {}

  private final int links;
  private final int capacity;
  private final List<List<float[]>> chains = new ArrayList<>();
  private int perChain;
  private int thinning = 1;
  private int offered;

  public Draws(int links, int chainCount, int capacity) {
    this.links = links;
    this.capacity = capacity;
    for (int chain = 0; chain < chainCount; chain++) {
      chains.add(new ArrayList<>());
    }
  }

  public static int quantities(int links) {
    return 2 * links + links * (links - 1) / 2;
  }

  public int links() {
    return links;
  }

  public int chains() {
    return chains.size();
  }

  public int perChain() {
    return perChain;
  }

  /** One in so many sweeps is kept. */
  int thinning() {
    return thinning;
  }

  float[] page(int chain, int number) {
    return chains.get(chain).get(number);
  }

  /** The quantity of a link's mean. Links count from 0 here. */
  public int mean(int link) {
    return link;
  }

  public int sd(int link) {
    return links + link;
  }

  public int correlation(int a, int b) {
    int later = Math.max(a, b);
    return 2 * links + later * (later - 1) / 2 + Math.min(a, b);
  }

  /** Takes one sweep of each chain. */
  public void offer(List<Draw> sweep) {
    if (offered % thinning == 0 && perChain == capacity) {
      thinning *= 2;
      perChain = (perChain + 1) / 2;
      chains.forEach(this::keepEveryOther);
    }
    if (offered++ % thinning == 0) {
      for (int chain = 0; chain < chains.size(); chain++) {
        List<float[]> pages = chains.get(chain);
        if (pages.size() == perChain / PAGE) {
          pages.add(new float[PAGE * quantities(links)]);
        }
        write(sweep.get(chain), pages.get(perChain / PAGE), perChain % PAGE);
      }
      perChain++;
    }
  }

  private void keepEveryOther(List<float[]> pages) {
    for (int draw = 0; draw < perChain; draw++) {
      float[] from = pages.get(2 * draw / PAGE);
      float[] to = pages.get(draw / PAGE);
      for (int line = 0; line < from.length; line += PAGE) {
        to[line + draw % PAGE] = from[line + 2 * draw % PAGE];
      }
    }
  }

  private void write(Draw draw, float[] page, int slot) {
    double[][] covariance = draw.covariance;
    double[] inverseSd = new double[links];
    for (int a = 0; a < links; a++) {
      double[] row = covariance[a];
      double sd = Math.sqrt(row[a]);
      inverseSd[a] = 1 / sd;
      page[PAGE * mean(a) + slot] = (float) draw.mean[a];
      page[PAGE * sd(a) + slot] = (float) sd;
      int start = PAGE * correlation(a, 0) + slot;
      for (int b = 0; b < a; b++) {
        page[start + PAGE * b] = (float) (row[b] * inverseSd[a] * inverseSd[b]);
      }
    }
  }

  /** One quantity in one draw, counting through the chains one after another. */
  public float value(int quantity, int draw) {
    int step = draw % perChain;
    return chains.get(draw / perChain).get(step / PAGE)[PAGE * quantity + step % PAGE];
  }

  /** All quantities of one draw. */
  public float[] row(int draw) {
    int step = draw % perChain;
    float[] page = chains.get(draw / perChain).get(step / PAGE);
    float[] values = new float[quantities(links)];
    for (int quantity = 0; quantity < values.length; quantity++) {
      values[quantity] = page[PAGE * quantity + step % PAGE];
    }
    return values;
  }

  /** Overwrites one quantity's draws, chain after chain. */
  public void replace(int quantity, float[] values) {
    for (int chain = 0; chain < chains(); chain++) {
      for (int step = 0; step < perChain; step += PAGE) {
        System.arraycopy(
            values,
            chain * perChain + step,
            chains.get(chain).get(step / PAGE),
            PAGE * quantity,
            Math.min(PAGE, perChain - step));
      }
    }
  }

  /** One quantity's draws, chain after chain. */
  public float[] column(int quantity) {
    float[] values = new float[chains() * perChain];
    for (int chain = 0; chain < chains(); chain++) {
      List<float[]> pages = chains.get(chain);
      // Each page is a miss in the cache. Asked for together, they arrive together.
      for (int step = 0; step < perChain; step += PAGE) {
        values[chain * perChain + step] = pages.get(step / PAGE)[PAGE * quantity];
      }
      for (int step = 0; step < perChain; step += PAGE) {
        System.arraycopy(
            pages.get(step / PAGE),
            PAGE * quantity,
            values,
            chain * perChain + step,
            Math.min(PAGE, perChain - step));
      }
    }
    return values;
  }

  /** The mean of Σ, row after row. */
  public double[] meanCovariance() {
    double[] mean = new double[links * links];
    for (List<float[]> pages : chains) {
      for (int step = 0; step < perChain; step += PAGE) {
        addCovariances(pages.get(step / PAGE), Math.min(PAGE, perChain - step), mean);
      }
    }
    for (int a = 0; a < links; a++) {
      for (int b = 0; b <= a; b++) {
        mean[a * links + b] /= chains() * perChain;
        mean[b * links + a] = mean[a * links + b];
      }
    }
    return mean;
  }

  private void addCovariances(float[] page, int draws, double[] sums) {
    double[][] sds = new double[links][];
    for (int a = 0; a < links; a++) {
      // Zeros stand for the draws that the page has not been given.
      double[] ofA = new double[PAGE];
      for (int slot = 0; slot < draws; slot++) {
        ofA[slot] = page[PAGE * sd(a) + slot];
      }
      sds[a] = ofA;
      sums[a * links + a] += Loops.dot(ofA, ofA, PAGE);
      for (int b = 0, start = PAGE * correlation(a, 0); b < a; b++, start += PAGE) {
        double[] ofB = sds[b];
        double sum = 0;
        for (int slot = 0; slot < PAGE; slot++) {
          sum += ofA[slot] * ofB[slot] * page[start + slot];
        }
        sums[a * links + b] += sum;
      }
    }
  }
}
