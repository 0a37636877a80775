package io.linkcov.analysis.journey;

import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The skew and tails of a pattern's journeys, by their length: 1 link, 2, 3 to 4, 5 to 8 and so on.
 * Each journey is standardised by its own mean and sd, so all periods and stops can be pooled.
 */
public record JourneyShapes(int links, List<JourneyShape> byLength) implements Serializable {
  /** With fewer trips, a journey's own sd hides the very tail that is sought. */
  private static final int FEWEST_TRIPS = 8;

  /** Takes each period's own trips, without the clock. */
  public static JourneyShapes of(int links, List<List<List<Span>>> periods) {
    int classes = classOf(links) + 1;
    double[][] counts = new double[classes][JourneyShape.CELLS];
    double[] journeys = new double[classes];
    for (List<List<Span>> trips : periods) {
      double[][][] sums = new double[3][links][links + 1];
      trips.forEach(
          trip ->
              Journeys.of(
                  trip,
                  (from, to, seconds) -> {
                    double before = seconds - sums[1][from][to];
                    sums[1][from][to] += before / ++sums[0][from][to];
                    sums[2][from][to] += before * (seconds - sums[1][from][to]);
                  }));
      trips.forEach(
          trip ->
              Journeys.of(
                  trip,
                  (from, to, seconds) -> {
                    if (sums[0][from][to] >= FEWEST_TRIPS && sums[2][from][to] > 1e-6) {
                      int size = classOf(to - from);
                      counts[size][
                          JourneyShape.cell(
                              (seconds - sums[1][from][to])
                                  / Math.sqrt(sums[2][from][to] / sums[0][from][to]))]++;
                      // A trip has links/length journeys that do not overlap, among all those of
                      // the class.
                      double lengths = Math.min(links, 1 << size) - (1 << size) / 2;
                      journeys[size] +=
                          (double) links / (to - from) / (links - (to - from) + 1) / lengths;
                    }
                  }));
    }
    return new JourneyShapes(
        links,
        IntStream.range(0, classes)
            .mapToObj(size -> new JourneyShape(counts[size], journeys[size]))
            .toList());
  }

  private static int classOf(int length) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
  }

  public JourneyShape ofLength(int length) {
    return byLength.get(classOf(length));
  }

  /** The skew of journeys of each length, from one link up. */
  public double[] skews() {
    return IntStream.rangeClosed(1, links).mapToDouble(length -> ofLength(length).skew()).toArray();
  }
}
