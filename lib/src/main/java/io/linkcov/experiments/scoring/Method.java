package io.linkcov.experiments.scoring;

import io.linkcov.Internal;
import java.util.Locale;

/** The ways of forecasting that {@code evaluate} compares. */
@Internal
public enum Method {
  HISTORICAL_AVERAGE,
  TIME_OF_DAY,
  PAPER,
  OWN_TRIP,
  DEFAULT;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
