package io.linkcov.trips.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The rules that no span is negative or zero. */
final class TimeOrder {
  private TimeOrder() {}

  /** Keeps the most stops whose times rise. Of two that contradict each other, the first stays. */
  static List<Passage> withoutReversals(List<Passage> passages, Consumer<Passage> dropped) {
    List<Passage> timed = passages.stream().filter(Passage::timed).toList();
    if (IntStream.range(1, timed.size())
        .allMatch(i -> timed.get(i - 1).secondsTo(timed.get(i)) >= 0)) {
      return passages;
    }
    int[] longest = new int[timed.size()];
    for (int i = timed.size() - 1; i >= 0; i--) {
      longest[i] = 1;
      for (int j = i + 1; j < timed.size(); j++) {
        if (timed.get(i).secondsTo(timed.get(j)) >= 0) {
          longest[i] = Math.max(longest[i], longest[j] + 1);
        }
      }
    }
    int needed = Arrays.stream(longest).max().orElse(0);
    List<Passage> kept = new ArrayList<>();
    Passage last = null;
    int index = 0;
    for (Passage passage : passages) {
      if (!passage.timed()) {
        kept.add(passage);
      } else if (longest[index++] == needed && (last == null || last.secondsTo(passage) >= 0)) {
        kept.add(passage);
        last = passage;
        needed--;
      } else {
        dropped.accept(passage);
      }
    }
    return kept;
  }

  /** Of two stops at one time, drops the one that leaves their links in a sum. */
  static List<Passage> withoutTies(List<Passage> passages, Consumer<Passage> dropped) {
    List<Passage> kept = new ArrayList<>();
    for (int i = 0; i < passages.size(); i++) {
      Passage passage = passages.get(i);
      Passage last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last == null || !last.timed() || !passage.timed() || last.secondsTo(passage) > 0) {
        kept.add(passage);
      } else if (passage.onPattern()
          && (!last.onPattern() || (i == passages.size() - 1 && kept.size() > 1))) {
        dropped.accept(kept.set(kept.size() - 1, passage));
      } else {
        dropped.accept(passage);
      }
    }
    return kept;
  }
}
