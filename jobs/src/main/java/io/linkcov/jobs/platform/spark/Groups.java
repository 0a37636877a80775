package io.linkcov.jobs.platform.spark;

import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks sorted items group by group, with one group in memory at a time. */
public final class Groups<T> implements Iterator<List<T>> {
  private final Iterator<T> items;
  private final Function<T, ?> key;
  private final int limit;
  private final Function<T, String> tooMany;
  private @Nullable T ahead;

  private Groups(Iterator<T> items, Function<T, ?> key, int limit, Function<T, String> tooMany) {
    this.items = items;
    this.key = key;
    this.limit = limit;
    this.tooMany = tooMany;
  }

  public static <T> Iterator<List<T>> of(Iterator<T> sorted, Function<T, ?> key) {
    return of(sorted, key, Integer.MAX_VALUE, item -> "");
  }

  /** Refuses a group past the limit, with the message that one of its items gives. */
  public static <T> Iterator<List<T>> of(
      Iterator<T> sorted, Function<T, ?> key, int limit, Function<T, String> tooMany) {
    return new Groups<>(sorted, key, limit, tooMany);
  }

  @Override
  public boolean hasNext() {
    return ahead != null || items.hasNext();
  }

  @Override
  public List<T> next() {
    T first = ahead != null ? ahead : items.next();
    ahead = null;
    Object shared = key.apply(first);
    List<T> group = new ArrayList<>(List.of(first));
    while (ahead == null && items.hasNext()) {
      T item = items.next();
      if (!key.apply(item).equals(shared)) {
        ahead = item;
      } else if (group.size() < limit) {
        group.add(item);
      } else {
        throw new UserError(tooMany.apply(item));
      }
    }
    return group;
  }
}
