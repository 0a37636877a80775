package io.linkcov.numeric;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ludovic.netlib.lapack.LAPACK;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Breeze finds a system BLAS by itself, and Spark's tasks share a JVM. */
class SystemBlasTest {
  private static final Path SERIAL_OPENBLAS = Path.of("/usr/lib/x86_64-linux-gnu/openblas-serial");

  @Test
  void serialOpenBlasGivesJavasNumbersToTheLastDigitFromFourThreads() throws Exception {
    assumeTrue(
        Files.exists(SERIAL_OPENBLAS.resolve("liblapack.so.3")),
        "Debian's serial OpenBLAS is not installed");

    String plain =
        inAnotherJvm(
            1,
            "-Ddev.ludovic.netlib.lapack.nativeLib=none",
            "-Ddev.ludovic.netlib.blas.nativeLib=none");
    String system = inAnotherJvm(20_000);

    assertThat(plain).startsWith("F2jLAPACK ");
    assertThat(system).isEqualTo(plain.replace("F2jLAPACK", "JNILAPACK"));
  }

  private static String inAnotherJvm(int calls, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            SystemBlasTest.class.getName(),
            String.valueOf(calls)));
    ProcessBuilder java =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    java.environment().put("LD_LIBRARY_PATH", SERIAL_OPENBLAS.toString());
    Process process = java.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return out;
  }

  /** Prints each different result. Left to itself, that library spoils one call in a thousand. */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[][] invalid = Triangles.lower(12);
    for (int i = 0; i < invalid.length; i++) {
      System.arraycopy(random.doubles(i, -0.9, 0.9).toArray(), 0, invalid[i], 0, i);
      invalid[i][i] = 1;
    }
    Set<String> results =
        new ForkJoinPool(4)
            .submit(
                () ->
                    IntStream.range(0, Integer.parseInt(arguments[0]))
                        .parallel()
                        .mapToObj(
                            call -> Symmetric.withEigenvaluesOver(Triangles.mirror(invalid), 0.01))
                        .map(valid -> Arrays.toString(valid[11]))
                        .collect(Collectors.toSet()))
            .join();
    System.out.println(LAPACK.getInstance().getClass().getSimpleName() + " " + results);
  }
}
