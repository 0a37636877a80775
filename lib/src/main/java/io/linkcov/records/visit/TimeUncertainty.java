package io.linkcov.records.visit;

import java.io.Serializable;

/**
 * What is known of a time that was worked out from positions.
 *
 * @param sd that of its error, in seconds
 * @param shift a draw of its error, which the fits add to it
 * @param stretch how many detours came before it. No span runs from one stretch to another
 */
public record TimeUncertainty(double sd, double shift, int stretch) implements Serializable {
  /** A time that a log gave. */
  public static final TimeUncertainty NONE = new TimeUncertainty(0, 0, 0);
}
