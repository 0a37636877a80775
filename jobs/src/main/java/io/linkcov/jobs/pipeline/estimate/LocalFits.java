package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.FitInput;
import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.pipeline.fit.FitRows;
import io.linkcov.jobs.pipeline.fit.FitTables;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.model.Fit;
import io.linkcov.model.Posterior;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/** Runs each fit whole inside a task, the costliest first. */
record LocalFits(
    FitInputs inputs, Checkpoints checkpoints, FitSettings settings, Progress progress) {
  /** A fit keeps about 2,000 draws of each pair of links, as floats. */
  private static final long BYTES_PER_PAIR = 8000;

  /**
   * Returns the fits that it left to be distributed.
   *
   * @param mostCost the imputation cost of a sweep above which a fit is left
   */
  List<FitPlan> run(List<FitPlan> plans, double mostCost) {
    FitSettings given = settings;
    Checkpoints saved = checkpoints;
    List<FitPlan> costliestFirst =
        plans.stream().sorted(Comparator.comparingDouble(plan -> -plan.cost(given))).toList();
    int tasks =
        inputs
            .cluster()
            .partitions()
            .uneven(plans.stream().mapToLong(plan -> plan.pairs() * BYTES_PER_PAIR).sum());
    // Tasks take small fits by count, so that thousands of them are not one task's memory.
    double perFit = plans.stream().mapToDouble(plan -> plan.cost(given)).average().orElse(0) / 4;
    CollectionAccumulator<FitPlan> done =
        inputs.cluster().session().sparkContext().collectionAccumulator();
    JavaRDD<FitPlan> left =
        inputs
            .of(WorkPartitions.byCost(costliestFirst, plan -> perFit + plan.cost(given), tasks))
            .flatMap(
                input -> {
                  Optional<FitRows> rows = fit(input, given, mostCost);
                  if (rows.isEmpty()) {
                    return List.of(input.plan()).iterator();
                  }
                  saved.save(input.plan(), rows.get());
                  done.add(input.plan());
                  return Collections.emptyIterator();
                });
    return await(left.collectAsync(), () -> progress.finished(done.value()));
  }

  private static Optional<FitRows> fit(FitInput input, FitSettings settings, double mostCost) {

    long started = System.nanoTime();
    try {
      if (input.plan().ownTrips() < settings.minTrips()) {
        return Optional.of(FitTables.thin(input, settings));
      }
      Fit fit = input.start(settings);
      if (fit.imputationCost() > mostCost) {
        return Optional.empty();
      }
      Posterior posterior = fit.run();
      return Optional.of(
          FitTables.of(
              input, posterior, settings, Imputation.LOCAL, (System.nanoTime() - started) / 1e9));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return Optional.of(FitTables.failed(input, e));
    }
  }

  private static <T> T await(Future<T> job, Runnable meanwhile) {
    while (true) {
      try {
        return job.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        meanwhile.run();
      } catch (ExecutionException e) {
        throw new IllegalStateException("the fits could not be run", e);
      } catch (InterruptedException e) {
        job.cancel(true);
        Thread.currentThread().interrupt();
        throw new IllegalStateException("the fits were interrupted", e);
      }
    }
  }
}
