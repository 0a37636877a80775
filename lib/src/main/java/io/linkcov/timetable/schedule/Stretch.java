package io.linkcov.timetable.schedule;

import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.List;

/** The links between two stops of a pattern, by those stops' places in it, which count from 0. */
public record Stretch(int from, int to) implements Comparable<Stretch>, Serializable {
  /** From the first to the last link that some spans cover. */
  public static Stretch of(List<Span> spans) {
    return new Stretch(spans.get(0).firstLink() - 1, spans.get(spans.size() - 1).lastLink());
  }

  public int firstLink() {
    return from + 1;
  }

  public int lastLink() {
    return to;
  }

  public int links() {
    return to - from;
  }

  public boolean contains(Stretch other) {
    return from <= other.from && other.to <= to;
  }

  @Override
  public int compareTo(Stretch other) {
    return from != other.from ? Integer.compare(from, other.from) : Integer.compare(to, other.to);
  }
}
