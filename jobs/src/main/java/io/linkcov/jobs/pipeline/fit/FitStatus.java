package io.linkcov.jobs.pipeline.fit;

import java.util.Locale;

/** How a fit ended. */
public enum FitStatus {
  CONVERGED,
  NOT_CONVERGED,
  TOO_FEW_TRIPS,
  FAILED;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
