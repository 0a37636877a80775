package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.period.PeriodEstimates;
import io.linkcov.model.Posterior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The rows of {@code traces}: the draws of the pairs that somebody may want to look at. */
record TraceRows(
    Posterior posterior, PeriodEstimates estimates, ToDoubleBiFunction<Integer, Integer> shrunk) {
  private static final int TRACED_PAIRS = 3;
  private static final int TRACE_DRAWS = 400;

  private record Pair(int a, int b) {}

  void write(FitRows.Sink out) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 1; a <= posterior.links(); a++) {
      for (int b = a + 1; b <= posterior.links(); b++) {
        if (posterior.measured(a, b)) {
          pairs.add(new Pair(a, b));
        }
      }
    }
    trace(out, "strongest", pairs, pair -> -Math.abs(shrunk.applyAsDouble(pair.a, pair.b)));
    trace(out, "slowest", pairs, pair -> posterior.correlation(pair.a, pair.b).ess());
  }

  /** Takes the first few pairs in the given order out of the list. */
  private void trace(
      FitRows.Sink out, String reason, List<Pair> pairs, ToDoubleFunction<Pair> order) {
    pairs.sort(Comparator.comparingDouble(order));
    List<Pair> chosen = pairs.subList(0, Math.min(TRACED_PAIRS, pairs.size()));
    for (Pair pair : chosen) {

      int most = TRACE_DRAWS / posterior.chains() * posterior.chains();
      // Three decimals are all that a plot shows, and compress far better.
      double[] kept =
          Arrays.stream(estimates.correlationDraws(pair.a - 1, pair.b - 1, most))
              .map(draw -> Math.rint(1000 * draw) / 1000)
              .toArray();
      out.row()
          .set("link_a", pair.a)
          .set("link_b", pair.b)
          .set("reason", reason)
          .set("chains", posterior.chains())
          .set("draws", kept)
          .add();
    }
    chosen.clear();
  }
}
