package io.linkcov.model.diagnostics;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Guesses which quantities will fail a check, at a twentieth of its cost, so that a check that
 * fails ends after a few. It only orders them, and decides nothing. The guess is how much the
 * halves of the chains differ in their plain means or variances, as R-hat asks of their ranks.
 */
final class Suspects {
  private final Draws draws;
  private final int quantities;

  /** By chain and full page: each quantity's sum, and after those each one's sum of squares. */
  private final List<List<float[]>> sums = new ArrayList<>();

  private int thinning;

  Suspects(Draws draws) {
    this.draws = draws;
    quantities = Draws.quantities(draws.links());
  }

  /** By quantity. The higher, the more suspect. */
  double[] scores() {
    catchUp();
    int pages = draws.perChain() / Draws.PAGE;
    double[] scores = new double[quantities];
    List<double[]> halves = new ArrayList<>();
    for (List<float[]> chain : pages < 2 ? List.<List<float[]>>of() : sums) {
      halves.add(means(chain.subList(0, pages / 2)));
      halves.add(means(chain.subList(pages / 2, pages)));
    }
    for (int quantity = 0; !halves.isEmpty() && quantity < quantities; quantity++) {
      scores[quantity] = score(halves, quantity);
    }
    return scores;
  }

  private double score(List<double[]> halves, int quantity) {
    double mean = 0;
    double square = 0;
    for (double[] half : halves) {
      mean += half[quantity] / halves.size();
      square += half[quantities + quantity] / halves.size();
    }
    double variance = square - mean * mean;
    double ofMeans = 0;
    double ofVariances = 0;
    for (double[] half : halves) {
      double shift = half[quantity] - mean;
      double spread = half[quantities + quantity] - 2 * mean * half[quantity] + mean * mean;
      ofMeans += shift * shift;
      ofVariances += (spread - variance) * (spread - variance);
    }
    // A normal variate's square has the variance 2σ⁴.
    return variance > 0 ? Math.max(ofMeans / variance, ofVariances / (2 * variance * variance)) : 0;
  }

  private double[] means(List<float[]> pages) {
    double[] means = new double[2 * quantities];
    for (float[] page : pages) {
      for (int i = 0; i < means.length; i++) {
        means[i] += page[i];
      }
    }
    Loops.scale(means, 1.0 / (Draws.PAGE * pages.size()));
    return means;
  }

  private void catchUp() {
    if (thinning != draws.thinning()) {
      thinning = draws.thinning();
      sums.clear();
      IntStream.range(0, draws.chains()).forEach(chain -> sums.add(new ArrayList<>()));
    }
    for (int chain = 0; chain < sums.size(); chain++) {
      List<float[]> known = sums.get(chain);
      while (known.size() < draws.perChain() / Draws.PAGE) {
        known.add(sums(draws.page(chain, known.size())));
      }
    }
  }

  private float[] sums(float[] page) {
    float[] sums = new float[2 * quantities];
    for (int quantity = 0; quantity < quantities; quantity++) {
      float sum = 0;
      float squares = 0;
      for (int slot = 0; slot < Draws.PAGE; slot++) {
        float draw = page[Draws.PAGE * quantity + slot];
        sum += draw;
        squares += draw * draw;
      }
      sums[quantity] = sum;
      sums[quantities + quantity] = squares;
    }
    return sums;
  }
}
