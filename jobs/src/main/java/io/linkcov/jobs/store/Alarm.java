package io.linkcov.jobs.store;

import java.util.List;

/**
 * Something about a run that a scheduler should tell somebody of.
 *
 * @param code stable, for scripts
 */
public record Alarm(String code, String message) {
  public static final String FAILED_FITS = "failed_fits";
  public static final String NO_FITS = "no_fits";
  public static final String UNCONVERGED_FITS = "unconverged_fits";

  /** Whether fitting the run again may end it. The others are about the logs. */
  boolean aboutFits() {
    return List.of(FAILED_FITS, NO_FITS, UNCONVERGED_FITS).contains(code);
  }
}
