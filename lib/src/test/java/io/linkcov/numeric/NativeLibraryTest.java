package io.linkcov.numeric;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tasks share a JVM. Each of Debian's builds of BLAS gets one here, with four threads at work. */
class NativeLibraryTest {
  private static final Path LIBRARIES = Path.of("/usr/lib/x86_64-linux-gnu");
  private static final int LINKS = 64;

  @ParameterizedTest
  @CsvSource({
    "openblas-pthread, openblas-pthread, 1, Haswell, true",
    "openblas-pthread, openblas-pthread, 1, Prescott, false",
    "openblas-pthread, openblas-pthread, 2, Haswell, false",
    "openblas-serial, openblas-serial, 1, Haswell, false",
    "blas, lapack, 1, Haswell, false"
  })
  void everyCallGivesTheSameResult(
      String blas, String lapack, String threads, String kernels, boolean used)
      throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(LIBRARIES.resolve(blas + "/libblas.so.3"))
            && Files.exists(LIBRARIES.resolve(lapack + "/liblapack.so.3")),
        blas + " is not installed");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                NativeLibraryTest.class.getName())
            .redirectErrorStream(true);
    java.environment()
        .put("LD_LIBRARY_PATH", LIBRARIES.resolve(blas) + ":" + LIBRARIES.resolve(lapack));
    java.environment().put("OPENBLAS_NUM_THREADS", threads);
    java.environment().put("OPENBLAS_CORETYPE", kernels);
    Process process = java.start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("native " + used + ", spoilt 0 and 0");
    assertThat(process.waitFor()).isZero();
  }

  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[][] lower = Triangles.lower(LINKS);
    for (int i = 0; i < LINKS; i++) {
      System.arraycopy(random.doubles(i + 1).toArray(), 0, lower[i], 0, i + 1);
      lower[i][i] += 2;
    }
    double[][] small = Triangles.mirror(Triangles.transposeTimes(lower, 12));
    System.out.printf(
        "native %s, spoilt %d and %d%n",
        NativeTriangles.pays(LINKS),
        spoilt(() -> Triangles.cholesky(Triangles.timesTranspose(lower)), 0),
        spoilt(() -> Symmetric.mapEigenvalues(small, x -> 2 * x), 1e-10));
  }

  /** Left to itself, the serial OpenBLAS spoils up to one call in a thousand. */
  private static long spoilt(Supplier<double[][]> work, double tolerance) {
    double[][] alone = work.get();
    return new ForkJoinPool(4)
        .submit(
            () ->
                IntStream.range(0, 20_000)
                    .parallel()
                    .filter(call -> !close(work.get(), alone, tolerance))
                    .count())
        .join();
  }

  private static boolean close(double[][] left, double[][] right, double tolerance) {
    return IntStream.range(0, left.length)
        .allMatch(i -> MathArrays.distanceInf(left[i], right[i]) <= tolerance);
  }
}
