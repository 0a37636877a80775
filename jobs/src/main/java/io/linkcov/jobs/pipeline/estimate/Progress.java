package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells how many fits are done, and how long the rest should take. */
final class Progress {
  private static final Duration INTERVAL = Duration.ofSeconds(10);

  private final Terminal terminal;
  private final int total;
  private final double totalCost;
  private final FitSettings settings;
  private final long started = System.nanoTime();
  private final Set<Integer> done = new HashSet<>();
  private double doneCost;
  private long lastShown = started;

  Progress(Terminal terminal, List<FitPlan> plans, FitSettings settings) {
    this.terminal = terminal;
    this.settings = settings;
    total = plans.size();
    totalCost = plans.stream().mapToDouble(plan -> plan.cost(settings)).sum();
  }

  /** A fit may be reported more than once. */
  void finished(Collection<FitPlan> plans) {
    plans.stream()
        .filter(plan -> done.add(plan.number()))
        .forEach(plan -> doneCost += plan.cost(settings));
    long now = System.nanoTime();
    if (now - lastShown < INTERVAL.toNanos()) {
      return;
    }
    lastShown = now;
    double seconds = (now - started) / 1e9;
    String left =
        done.isEmpty()
            ? Text.duration(seconds) + " so far"
            : "about " + Text.duration(seconds * (totalCost - doneCost) / doneCost) + " left";
    terminal.progress("  %,d of %s done, %s", done.size(), Text.count(total, "fit"), left);
  }
}
