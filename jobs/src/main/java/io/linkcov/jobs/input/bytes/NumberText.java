package io.linkcov.jobs.input.bytes;

import java.math.BigDecimal;

/** The numbers of typed formats as text. An id must read alike whichever type holds it. */
public final class NumberText {
  /** No id or time has more digits after its point, or zeros before it. */
  private static final int MOST_DIGITS = 400;

  private NumberText() {}

  /** pandas turns whole numbers into doubles wherever a column has a gap. */
  public static String of(double value) {
    return Double.isFinite(value) ? of(BigDecimal.valueOf(value)) : "";
  }

  public static String of(BigDecimal value) {
    return Math.abs((long) value.scale()) > MOST_DIGITS || value.precision() > MOST_DIGITS
        ? value.toString()
        : value.stripTrailingZeros().toPlainString();
  }
}
