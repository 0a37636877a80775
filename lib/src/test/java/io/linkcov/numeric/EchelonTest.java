package io.linkcov.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EchelonTest {
  private static final int LINKS = 35;

  /**
   * Each link's times are nearly those of the link before, so the pivots shrink until rounding is
   * all that is left of them, while later links still have directions of their own.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 0})
  void theScatterOfFewTripsWithNearlyEqualLinksIsFactoredExactly(double apart) {
    RandomStream random = RandomStream.of(7);
    for (int trips = 1; trips < 25; trips++) {
      double[][] times = new double[LINKS][trips];
      for (int link = 0; link < LINKS; link++) {
        boolean alike = link > 0 && link >= trips - 3 && link < trips + 6;
        for (int trip = 0; link != 5 && trip < trips; trip++) {
          times[link][trip] =
              alike ? times[link - 1][trip] + apart * 30 * random.normal() : 30 * random.normal();
        }
      }
      RealMatrix data = MatrixUtils.createRealMatrix(times);
      RealMatrix scatter = data.multiply(data.transpose());

      double[][] factor = new double[LINKS][LINKS];
      Echelon.factor(scatter.getData(), trips, factor);

      RealMatrix found = MatrixUtils.createRealMatrix(factor);
      assertThat(found.multiply(found.transpose()).subtract(scatter).getNorm())
          .as("%d trips", trips)
          .isLessThan(1e-5 * scatter.getNorm());
      for (int link = 0; link < LINKS; link++) {
        assertThat(Arrays.stream(factor[link], Math.min(link + 1, trips), LINKS))
            .allMatch(entry -> entry == 0);
      }
    }
  }
}
