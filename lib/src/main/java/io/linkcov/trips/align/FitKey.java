package io.linkcov.trips.align;

import io.linkcov.numeric.RandomStream;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** What one posterior describes: a pattern, a day type and a period. */
public record FitKey(PatternId pattern, String dayType, String period)
    implements Comparable<FitKey>, Serializable {
  private static final Comparator<FitKey> ORDER =
      Comparator.comparing(FitKey::pattern)
          .thenComparing(FitKey::dayType)
          .thenComparing(FitKey::period);

  /** This fit's own seed, which no other fit of the run affects. */
  public long seed(long runSeed) {
    long seed = RandomStream.child(runSeed, pattern.number());
    for (String part : List.of(pattern.routeId(), pattern.direction(), dayType, period)) {
      seed = RandomStream.child(seed, part);
    }
    return seed;
  }

  @Override
  public int compareTo(FitKey other) {
    return ORDER.compare(this, other);
  }
}
