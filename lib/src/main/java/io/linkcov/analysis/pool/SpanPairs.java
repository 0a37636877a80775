package io.linkcov.analysis.pool;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How often each two spans occur on one trip, among trips that were standardised alike. That is all
 * that Σ WCW needs of them, in the terms of {@link StandardTrip}: it is Σ nₛₜ·(wₛᵀCwₜ)·wₛwₜᵀ over
 * the pairs of spans. Links count from 0.
 */
final class SpanPairs {
  /**
   * A span, and those that come before it on some trip, or are the span itself.
   *
   * @param w its unit vector, from its first link on
   * @param trips on how many trips each of the partners does so
   */
  private record Spanning(int first, double[] w, int[] partners, int[] trips) {}

  private final Spanning[] spans;

  SpanPairs(int links, List<StandardTrip> trips) {
    // By first link and length: one more than the span's number, or 0 before it is seen.
    int[][] numbers = new int[links][links];
    List<Spanning> seen = new ArrayList<>();
    List<List<int[]>> tripsOfSpan = new ArrayList<>();
    for (StandardTrip trip : trips) {
      int[] numbered = new int[trip.spanCount()];
      for (int from = 0, to = 0; from < trip.links().length; from = to) {
        while (to < trip.links().length && trip.spans()[to] == trip.spans()[from]) {
          to++;
        }
        int first = trip.links()[from];
        if (numbers[first][to - from - 1] == 0) {
          seen.add(
              new Spanning(first, Arrays.copyOfRange(trip.w(), from, to), new int[0], new int[0]));
          tripsOfSpan.add(new ArrayList<>());
          numbers[first][to - from - 1] = seen.size();
        }
        int number = numbers[first][to - from - 1] - 1;
        numbered[trip.spans()[from]] = number;
        tripsOfSpan.get(number).add(numbered);
      }
    }
    spans = new Spanning[seen.size()];
    Arrays.setAll(spans, number -> withPartners(seen.get(number), number, tripsOfSpan.get(number)));
  }

  private Spanning withPartners(Spanning span, int number, List<int[]> trips) {
    int[] counts = new int[spans.length];
    for (int[] trip : trips) {
      for (int i = 0; trip[i] != number; i++) {
        counts[trip[i]]++;
      }
    }
    counts[number] = trips.size();
    int[] partners = new int[counts.length];
    int size = 0;
    for (int other = 0; other < counts.length; other++) {
      if (counts[other] > 0) {
        partners[size] = other;
        counts[size++] = counts[other];
      }
    }
    return new Spanning(
        span.first, span.w, Arrays.copyOf(partners, size), Arrays.copyOf(counts, size));
  }

  /**
   * Adds Σ WCW, the Σ uuᵀ to expect where z has the symmetric covariance C, to a lower triangle.
   */
  void addExpectedProducts(double[][] covariance, double[][] total) {
    double[] withLinks = new double[covariance.length];
    double[] products = new double[covariance.length];
    for (Spanning span : spans) {
      int end = span.first + span.w.length;
      Arrays.fill(withLinks, 0, end, 0);
      Arrays.fill(products, 0, end, 0);
      for (int i = 0; i < span.w.length; i++) {
        Loops.add(withLinks, end, span.w[i], covariance[span.first + i]);
      }
      for (int p = 0; p < span.partners.length; p++) {
        project(spans[span.partners[p]], span.trips[p], withLinks, products);
      }
      for (int i = 0; i < span.w.length; i++) {
        Loops.add(total[span.first + i], span.first + i + 1, span.w[i], products);
      }
    }
  }

  /** Adds n·wwᵀv to a vector. */
  private static void project(Spanning span, int trips, double[] vector, double[] sum) {
    if (span.w.length == 1) {
      sum[span.first] += trips * vector[span.first];
      return;
    }
    double along = 0;
    for (int j = 0; j < span.w.length; j++) {
      along += span.w[j] * vector[span.first + j];
    }
    for (int j = 0; j < span.w.length; j++) {
      sum[span.first + j] += trips * along * span.w[j];
    }
  }
}
