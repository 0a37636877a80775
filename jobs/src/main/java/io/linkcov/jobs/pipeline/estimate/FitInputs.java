package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.CityStreets;
import io.linkcov.jobs.pipeline.fit.FitInput;
import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.pipeline.pool.PooledFit;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Shuffles each pooled fit to the task that runs it. */
record FitInputs(
    Cluster cluster, JavaRDD<PooledFit> fits, Broadcast<Network> patterns, CityStreets streets) {

  /** One partition for each list of fits. */
  JavaRDD<FitInput> of(List<List<FitPlan>> tasks) {
    Broadcast<Map<FitKey, FitPlan>> plans =
        cluster
            .context()
            .broadcast(
                tasks.stream()
                    .flatMap(List::stream)
                    .collect(Collectors.toMap(FitPlan::key, plan -> plan)));
    Broadcast<Network> known = patterns;
    CityStreets city = streets;
    return WorkPartitions.deal(
            cluster,
            fits,
            fit -> fit.trips().key(),
            tasks.stream().map(task -> task.stream().map(FitPlan::key).toList()).toList())
        .map(
            alone -> {
              PooledFit fit = alone.get(0);
              FitKey key = fit.trips().key();
              return new FitInput(
                  Objects.requireNonNull(plans.value().get(key)),
                  known.value().pattern(key.pattern()),
                  fit.trips().unpack(),
                  fit,
                  city);
            });
  }
}
