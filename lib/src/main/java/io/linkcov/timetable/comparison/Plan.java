package io.linkcov.timetable.comparison;

import java.util.Locale;

/** The timetables that are tried. */
public enum Plan {
  CURRENT,
  PROPOSED,
  DRAFT;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
