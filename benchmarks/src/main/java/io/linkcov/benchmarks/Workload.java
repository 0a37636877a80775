package io.linkcov.benchmarks;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The trips that the sweeps are timed on. */
public enum Workload {
  /** A tenth of the stops skipped. */
  RAGGED,
  /** A tenth of the links missing. */
  MISSING,
  /** The paper's four kinds of trip, however many trips there are. */
  SHARED;

  private static final double SHARE = 0.1;

  List<Observation> trips(int links, int count) {
    RandomStream random = RandomStream.of(1);
    return IntStream.range(0, count).mapToObj(trip -> trip(trip % 4, links, random)).toList();
  }

  private Observation trip(int kind, int links, RandomStream random) {
    List<Span> spans = new ArrayList<>();
    double shock = random.normal();
    double seconds = 0;
    int first = 1;
    for (int link = 1; link <= links; link++) {
      shock = 0.5 * shock + 0.866 * random.normal();
      seconds += 100 + 10 * shock;
      boolean chance = random.uniform() < SHARE;
      boolean skips =
          this == SHARED ? kind == 1 && link == 5 : this == RAGGED && chance && link < links;
      boolean misses =
          this == SHARED
              ? (kind == 2 && link > 2 * links / 3) || (kind == 3 && link <= links / 4)
              : this == MISSING && chance;
      if (!skips) {
        if (!misses) {
          spans.add(Span.of(first, link, seconds));
        }
        first = link + 1;
        seconds = 0;
      }
    }
    return Observation.of(spans);
  }
}
