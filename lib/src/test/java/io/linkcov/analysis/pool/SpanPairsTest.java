package io.linkcov.analysis.pool;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class SpanPairsTest {
  private static final int LINKS = 9;

  @Test
  void theExpectedProductsAreThoseOfEachTripWrittenOutAsMatrices() {
    RandomStream random = RandomStream.of(5);
    double[] variances =
        DoubleStream.generate(() -> 1 + 50 * random.uniform()).limit(LINKS).toArray();
    RealMatrix root = MatrixUtils.createRealMatrix(LINKS, LINKS);
    IntStream.range(0, LINKS * LINKS)
        .forEach(i -> root.setEntry(i / LINKS, i % LINKS, random.normal()));
    RealMatrix covariance = root.multiply(root.transpose());

    List<StandardTrip> trips = new ArrayList<>();
    RealMatrix expected = MatrixUtils.createRealMatrix(LINKS, LINKS);
    while (trips.size() < 60) {
      List<Span> spans = new ArrayList<>();
      RealMatrix projection = MatrixUtils.createRealMatrix(LINKS, LINKS);
      for (int first = 1, last; first <= LINKS; first = last + 1) {
        last = Math.min(LINKS, first + (int) (3 * Math.pow(random.uniform(), 2)));
        if (first == 1 || random.uniform() < 0.8) {
          spans.add(Span.of(first, last, 60));
          RealVector w = new ArrayRealVector(LINKS);
          IntStream.range(first - 1, last)
              .forEach(link -> w.setEntry(link, Math.sqrt(variances[link])));
          projection = projection.add(w.unitVector().outerProduct(w.unitVector()));
        }
      }
      trips.add(StandardTrip.of(spans, new double[LINKS], variances));
      expected = expected.add(projection.multiply(covariance).multiply(projection));
    }

    double[][] found = Triangles.lower(LINKS);
    new SpanPairs(LINKS, trips).addExpectedProducts(covariance.getData(), found);
    assertThat(MatrixUtils.createRealMatrix(Triangles.mirror(found)).subtract(expected).getNorm())
        .isLessThan(1e-9);
  }
}
