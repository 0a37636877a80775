package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.FitInput;
import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.pipeline.fit.FitRows;
import io.linkcov.jobs.pipeline.fit.FitTables;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.model.Posterior;
import io.linkcov.model.Sampler;
import io.linkcov.model.sweep.TripBlock;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Runs fits with their per-bus step on the executors. The driver holds only the chains and their
 * draws, so the fits go in waves that fit its memory.
 */
record DistributedFits(
    FitInputs inputs, Checkpoints checkpoints, FitSettings settings, Progress progress) {
  /** The share of the driver's heap that draws may take. Summaries and Spark need the rest. */
  private static final double HEAP_SHARE = 0.25;

  /** Saving takes a pass over the wave's trips, so fits that finish close together share one. */
  private static final Duration SAVE_INTERVAL = Duration.ofSeconds(30);

  private record Started(int fit, Sampler sampler) implements Serializable {}

  private record Outcome(
      @Nullable Posterior posterior, @Nullable RuntimeException failure, double seconds)
      implements Serializable {}

  void run(List<FitPlan> plans) {
    List<FitPlan> wave = new ArrayList<>();
    long bytes = 0;
    for (FitPlan plan : plans) {
      long needed = settings.sampler().drawBytes(plan.links());
      if (!wave.isEmpty() && bytes + needed > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
        runWave(wave);
        wave = new ArrayList<>();
        bytes = 0;
      }
      wave.add(plan);
      bytes += needed;
    }
    if (!wave.isEmpty()) {
      runWave(wave);
    }
  }

  private void runWave(List<FitPlan> wave) {
    FitSettings given = settings;
    JavaSparkContext context = inputs.cluster().context();
    WorkPartitions partitions = inputs.cluster().partitions();
    List<List<FitPlan>> tasks =
        WorkPartitions.byCost(wave, plan -> plan.cost(given), partitions.uneven(0));
    JavaRDD<FitInput> fits = inputs.of(tasks);
    SortedMap<Integer, Sampler> samplers = new TreeMap<>();
    fits.map(input -> new Started(input.plan().number(), input.start(given).sampler()))
        .collect()
        .forEach(started -> samplers.put(started.fit, started.sampler));

    long started = System.nanoTime();
    Map<Integer, Outcome> unsaved = new HashMap<>();
    long lastSaved = started;
    try (SynchronisedSweeps step =
        new SynchronisedSweeps(
            context, partitions.slots(), samplers, fits.flatMap(input -> blocks(input, given)))) {
      while (!step.finished()) {
        step.sweep();
        long now = System.nanoTime();
        for (FitPlan plan : wave) {
          Sampler sampler = samplers.get(plan.number());
          RuntimeException failure = step.failure(plan.number()).orElse(null);
          if (sampler != null && (sampler.finished() || failure != null)) {
            unsaved.put(
                plan.number(),
                new Outcome(
                    failure == null ? sampler.posterior() : null, failure, (now - started) / 1e9));
            samplers.remove(plan.number());
          }
        }
        progress.finished(
            wave.stream().filter(plan -> unsaved.containsKey(plan.number())).toList());
        if (!unsaved.isEmpty() && (step.finished() || now - lastSaved > SAVE_INTERVAL.toNanos())) {
          save(fits, unsaved);
          unsaved.clear();
          lastSaved = System.nanoTime();
        }
      }
    }
  }

  private static Iterator<SynchronisedSweeps.Block> blocks(FitInput input, FitSettings settings) {
    List<TripBlock> blocks = input.start(settings).blocks();
    return IntStream.range(0, blocks.size())
        .mapToObj(i -> new SynchronisedSweeps.Block(input.plan().number(), i, blocks.get(i)))
        .iterator();
  }

  /** Summaries need the trips, so each posterior goes back to the task that has them. */
  private void save(JavaRDD<FitInput> fits, Map<Integer, Outcome> outcomes) {
    FitSettings given = settings;
    Checkpoints saved = checkpoints;
    // Draws can be larger than a task's message may be.
    Map<Integer, Broadcast<Outcome>> shared = new HashMap<>();
    outcomes.forEach(
        (fit, outcome) -> shared.put(fit, inputs.cluster().context().broadcast(outcome)));
    fits.filter(input -> shared.containsKey(input.plan().number()))
        .foreach(
            input ->
                saved.save(
                    input.plan(),
                    rows(
                        input,
                        Objects.requireNonNull(shared.get(input.plan().number())).value(),
                        given)));
    shared.values().forEach(Broadcast::destroy);
  }

  private static FitRows rows(FitInput input, Outcome outcome, FitSettings settings) {
    try {
      return outcome.posterior == null
          ? FitTables.failed(input, Objects.requireNonNull(outcome.failure))
          : FitTables.of(
              input, outcome.posterior, settings, Imputation.DISTRIBUTED, outcome.seconds);
    } catch (RuntimeException e) {
      return FitTables.failed(input, e);
    }
  }
}
