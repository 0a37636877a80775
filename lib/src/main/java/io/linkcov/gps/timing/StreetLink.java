package io.linkcov.gps.timing;

import io.linkcov.gps.way.StopOffsets;
import java.io.Serializable;

/** Two stops in a row, whichever routes drive from one to the other. */
public record StreetLink(String from, String to) implements Comparable<StreetLink>, Serializable {
  static StreetLink of(StopOffsets marks, int link) {
    return new StreetLink(marks.stops()[link], marks.stops()[link + 1]);
  }

  @Override
  public int compareTo(StreetLink other) {
    int order = from.compareTo(other.from);
    return order != 0 ? order : to.compareTo(other.to);
  }
}
