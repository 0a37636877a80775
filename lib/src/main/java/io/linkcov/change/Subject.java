package io.linkcov.change;

import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is timed, on one type of day.
 *
 * @param pattern that of a journey, and {@link #NO_PATTERN} for what all routes share
 */
public record Subject(Kind kind, PatternId pattern, String from, String to, String dayType)
    implements Serializable, Comparable<Subject> {
  static final PatternId NO_PATTERN = new PatternId("", "", 0);

  private static final Comparator<Subject> ORDER =
      Comparator.comparing(Subject::kind)
          .thenComparing(Subject::pattern)
          .thenComparing(Subject::from)
          .thenComparing(Subject::to)
          .thenComparing(Subject::dayType);

  /** A street link, a pattern's whole trip, or the way between two stops. */
  public enum Kind {
    LINK,
    JOURNEY,
    CORRIDOR
  }

  /** The same on every machine, as an enum's is not. */
  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), pattern, from, to, dayType);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subject that && compareTo(that) == 0;
  }

  @Override
  public int compareTo(Subject other) {
    return ORDER.compare(this, other);
  }
}
