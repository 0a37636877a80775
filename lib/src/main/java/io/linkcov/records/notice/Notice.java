package io.linkcov.records.notice;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;

/**
 * One kind of dirt on one route.
 *
 * @param routeId empty where the route is not known
 * @param examples the first few by file and line, so that they don't depend on the order of work
 */
public record Notice(NoticeCode code, String routeId, long count, List<Example> examples)
    implements Serializable {
  public static final int EXAMPLES = 3;

  /** One place, and what was found there. */
  public record Example(Origin origin, String detail) implements Comparable<Example>, Serializable {
    @Override
    public int compareTo(Example other) {
      int order = origin.compareTo(other.origin);
      return order != 0 ? order : detail.compareTo(other.detail);
    }

    /** With its file named alone, for a summary or a report that gets passed around. */
    public String withoutFolder() {
      String folder = origin.file().substring(0, origin.file().lastIndexOf('/') + 1);
      return toString().substring(folder.length()).replace(" in " + folder, " in ");
    }

    @Override
    public String toString() {
      return detail.isEmpty() ? origin.toString() : origin + ": " + detail;
    }
  }

  Notice plus(Notice other) {
    TreeSet<Example> first = new TreeSet<>(examples);
    first.addAll(other.examples);
    while (first.size() > EXAMPLES) {
      first.pollLast();
    }
    return new Notice(code, routeId, count + other.count, List.copyOf(first));
  }
}
