package io.linkcov.benchmarks;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The inner loops by themselves, beside the most that this JVM can do. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class ArithmeticBenchmark {
  /** Rows that stay in the first-level cache, and are long enough for vector instructions. */
  static final int LONG_ROW = 512;

  static final int ROWS = 8;

  /** The matrix's size. */
  @Param("30")
  public String shape;

  private double[][] matrix;

  private double[] weights;
  private double[][] rows;

  @Setup
  public void setUp() {
    int size = Integer.parseInt(shape);
    matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(matrix[i], 0.3);
      matrix[i][i] = 1;
    }

    weights = new Random(1).doubles(ROWS).toArray();
    rows =
        Stream.generate(() -> new Random(2).doubles(LONG_ROW).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
  }

  @Benchmark
  public Object cholesky() {
    return Triangles.cholesky(matrix);
  }

  /** The most that this JVM makes of the same kind of loop. */
  @Benchmark
  public Object peak() {
    return Loops.combine(weights, rows, LONG_ROW);
  }
}
