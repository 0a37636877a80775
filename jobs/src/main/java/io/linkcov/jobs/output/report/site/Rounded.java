package io.linkcov.jobs.output.report.site;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers with no more digits than a page shows, since they are most of a report's size. */
public final class Rounded {
  private Rounded() {}

  /** A whole number loses its ".0", and what JSON cannot hold becomes null. */
  public static @Nullable Number of(@Nullable Double value, int decimals) {
    if (value == null || !Double.isFinite(value)) {
      return null;
    }
    double scale = Math.pow(10, decimals);
    double rounded = Math.rint(value * scale) / scale;
    if (rounded == Math.rint(rounded)) {
      return (long) rounded;
    }
    return rounded;
  }

  public static List<@Nullable Number> all(double[] values, int decimals) {
    List<@Nullable Number> rounded = new ArrayList<>();
    for (double value : values) {
      rounded.add(of(value, decimals));
    }
    return rounded;
  }
}
