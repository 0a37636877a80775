package io.linkcov.benchmarks;

import dev.ludovic.netlib.blas.BLAS;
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

/** The inner loops by themselves, beside the most that this JVM and this machine can do. */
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
  private double[] flat;
  private double[] product;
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
    flat = new Random(3).doubles((long) size * size).toArray();
    product = new double[size * size];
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

  /**
   * A large product by the BLAS that MLlib finds, which a native one runs near the processor's
   * peak.
   */
  @Benchmark
  public Object blas() {
    int size = matrix.length;
    BLAS.getInstance()
        .dgemm("N", "N", size, size, size, 1, flat, size, flat, size, 0, product, size);
    return product;
  }

  /** The most that this JVM makes of the same kind of loop. */
  @Benchmark
  public Object peak() {
    return Loops.combine(weights, rows, LONG_ROW);
  }
}
