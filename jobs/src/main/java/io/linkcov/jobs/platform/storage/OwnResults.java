package io.linkcov.jobs.platform.storage;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;

/**
 * Tells the results of linkcov's commands, which are never input. A simulated city is meant as
 * that.
 */
public final class OwnResults {
  private static final Map<String, List<ResultKind>> BY_NAME = new HashMap<>();

  static {
    for (ResultKind kind : EnumSet.complementOf(EnumSet.of(ResultKind.SIMULATE))) {
      kind.entries()
          .forEach(
              entry ->
                  BY_NAME
                      .computeIfAbsent(entry.split("/", 2)[0], any -> new ArrayList<>())
                      .add(kind));
    }
  }

  private final Storage storage;
  private final Map<Path, Boolean> marks = new ConcurrentHashMap<>();

  public OwnResults(Storage storage) {
    this.storage = storage;
  }

  /** Whether it is a part of a result or of its draft, or lies in one. */
  public boolean include(Path path) {
    for (Path part = path; !part.isRoot(); part = part.getParent()) {
      Path folder = part.getParent();
      if (part.getName().startsWith(ResultKind.PREFIX)
          || BY_NAME.getOrDefault(part.getName(), List.of()).stream()
              .anyMatch(kind -> marks.computeIfAbsent(kind.mark(folder), storage::exists))) {
        return true;
      }
    }
    return false;
  }
}
