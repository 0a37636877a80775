package io.linkcov.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  private static double byTryingAll(double[][] costs, int row, int taken) {
    return row == costs.length
        ? 0
        : IntStream.range(0, costs[row].length)
            .filter(column -> (taken >> column & 1) == 0)
            .mapToDouble(
                column -> costs[row][column] + byTryingAll(costs, row + 1, taken | 1 << column))
            .min()
            .orElseThrow();
  }

  @Test
  void findsTheLeastCostOfAll() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int columns = 1 + random.nextInt(6);
      double[][] costs = new double[1 + random.nextInt(columns)][columns];
      for (int row = 0; row < costs.length; row++) {
        int own = row;
        Arrays.setAll(
            costs[row],
            column ->
                column != own && random.nextInt(3) == 0
                    ? Double.POSITIVE_INFINITY
                    : random.nextInt(20) - 5);
      }
      int[] chosen = Assignment.cheapest(costs, columns);
      assertThat(chosen).doesNotHaveDuplicates();
      assertThat(IntStream.range(0, costs.length).mapToDouble(row -> costs[row][chosen[row]]).sum())
          .isEqualTo(byTryingAll(costs, 0, 0));
    }
  }
}
