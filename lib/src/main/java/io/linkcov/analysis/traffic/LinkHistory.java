package io.linkcov.analysis.traffic;

import java.util.ArrayList;
import java.util.List;

/**
 * The last buses to finish one street link, in the order of their times however they were fed in.
 * What it says of a moment depends on the buses up to that moment alone, to the last digit. Any
 * number of threads may use it.
 */
public final class LinkHistory {
  private final int capacity;

  /** The state after each bus that is kept. */
  private final List<DecayedResiduals> states = new ArrayList<>();

  /** The state after those that are no longer kept apart. */
  private DecayedResiduals folded = DecayedResiduals.NOTHING;

  /** Beyond its capacity, the earliest buses still count, but their moments cannot be asked for. */
  public LinkHistory(int capacity) {
    this.capacity = capacity;
  }

  public synchronized void add(double finished, double surprise) {
    if (finished < folded.seconds()) {
      return;
    }
    int place = after(finished);
    // Buses of the same moment go by their surprise, so that the order of feeding does not matter.
    while (place > 0
        && states.get(place - 1).seconds() == finished
        && states.get(place - 1).last() >= surprise) {
      if (states.get(--place).last() == surprise) {
        return;
      }
    }
    states.add(place, before(place).then(finished, surprise));
    for (int later = place + 1; later < states.size(); later++) {
      states.set(later, before(later).then(states.get(later).seconds(), states.get(later).last()));
    }
    if (states.size() > capacity) {
      // Times far ahead of the one just fed come from a wrong clock, and would never age out.
      if (place < capacity / 2) {
        states.remove(capacity);
      } else {
        folded = states.remove(0);
      }
    }
  }

  private DecayedResiduals before(int place) {
    return place == 0 ? folded : states.get(place - 1);
  }

  /** The place of the first bus that finished after a moment. */
  private int after(double moment) {
    int low = 0;
    int high = states.size();
    if (high == 0 || states.get(high - 1).seconds() <= moment) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (states.get(middle).seconds() <= moment) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** What the buses that had finished by then say. */
  public synchronized DecayedResiduals asOf(double moment) {
    return moment < folded.seconds() ? DecayedResiduals.NOTHING : before(after(moment));
  }
}
