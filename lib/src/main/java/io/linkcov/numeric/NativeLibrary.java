package io.linkcov.numeric;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/**
 * The BLAS and LAPACK that MLlib finds, loaded when a long route first needs them.
 *
 * <p>Not every one will do for the sampler. Tasks call it side by side, and a serial build of
 * OpenBLAS then returns wrong numbers now and then. A threaded build has locks, but crawls if it
 * starts threads of its own. The reference BLAS is slower than Java. And it must round the same
 * each time, since a slow chain blows a last digit up into other draws.
 */
final class NativeLibrary {
  /** OpenBLAS adds a letter to the name of a threaded build. */
  private static final Pattern THREADED = Pattern.compile("/libopenblas[po]-r");

  private static final String SERIAL = "/libopenblas-r";

  static final BLAS BLAS_FOUND = BLAS.getInstance();
  static final LAPACK LAPACK_FOUND = LAPACK.getInstance();
  static final boolean SUITS_THE_SAMPLER =
      BLAS_FOUND instanceof NativeBLAS
          && LAPACK_FOUND instanceof NativeLAPACK
          && "1".equals(System.getenv("OPENBLAS_NUM_THREADS"))
          && isThreadedOpenBlas()
          && ignoresAlignment();

  private NativeLibrary() {}

  /** BLAS has no call that says which it is, but Linux lists the libraries that are loaded. */
  private static boolean isThreadedOpenBlas() {
    try {
      String loaded = Files.readString(Path.of("/proc/self/maps"), ISO_8859_1);
      return THREADED.matcher(loaded).find() && !loaded.contains(SERIAL);
    } catch (IOException e) {
      return false;
    }
  }

  /** The kernels that OpenBLAS falls back to on an unknown processor add in an order by address. */
  private static boolean ignoresAlignment() {
    double[] first = factorisedAt(0);
    return IntStream.range(1, 8).allMatch(offset -> Arrays.equals(first, factorisedAt(offset)));
  }

  /** The Cholesky factor of 1 / (1 + |i − j|), worked out at an offset in an array. */
  private static double[] factorisedAt(int offset) {
    int size = 64;
    double[] flat = new double[offset + size * size];
    for (int k = 0; k < size * size; k++) {
      flat[offset + k] = 1.0 / (1 + Math.abs(k / size - k % size));
    }
    LAPACK_FOUND.dpotrf("U", size, flat, offset, size, new intW(0));
    return Arrays.copyOfRange(flat, offset, flat.length);
  }
}
