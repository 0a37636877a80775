package io.linkcov.analysis.period;

import java.util.Locale;

/** What a journey time or a forecast rests on, from the firmest to the weakest. */
public enum Provenance {
  /** The route's own trips in the period, as fitted. */
  OWN_TRIPS,
  /** Trips of other routes in the period. */
  BORROWED_TRIPS,
  /** The route's trips in other periods or on other types of day. */
  OTHER_PERIODS,
  /** No trip covers the link, and nothing can be said. */
  NOTHING;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Provenance of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  /** That of a journey is the weakest among its links. */
  public Provenance and(Provenance other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
