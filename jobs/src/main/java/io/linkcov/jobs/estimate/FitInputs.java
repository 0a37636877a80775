package io.linkcov.jobs.estimate;

import io.linkcov.align.AlignedTrip;
import io.linkcov.align.FitKey;
import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.spark.Groups;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.pattern.PatternId;
import io.linkcov.pattern.StopPattern;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** Shuffles each fit's observations to the task that runs it. */
record FitInputs(Cluster cluster, Dataset<Row> observations, Map<PatternId, StopPattern> patterns) {
  private record Seat(int task, FitPlan plan) implements Serializable {}

  /** One partition for each list of fits. */
  JavaRDD<FitInput> of(List<List<FitPlan>> tasks) {
    int count = tasks.size();
    Map<FitKey, Seat> seats = new HashMap<>();
    for (int task = 0; task < count; task++) {
      for (FitPlan plan : tasks.get(task)) {
        seats.put(plan.key(), new Seat(task, plan));
      }
    }
    Broadcast<Map<FitKey, Seat>> seated = cluster.context().broadcast(seats);
    Broadcast<Map<PatternId, StopPattern>> known = cluster.context().broadcast(patterns);
    return observations
        .javaRDD()
        .map(ObservationRows::trip)
        .mapPartitions(trips -> Groups.of(trips, AlignedTrip::key))
        .flatMapToPair(
            run -> {
              Seat seat = seated.value().get(run.get(0).key());
              // An integer is its own hash, so this key both picks the task and names the fit.
              return seat == null
                  ? Collections.<Tuple2<Integer, PackedTrips>>emptyIterator()
                  : List.of(
                          new Tuple2<>(seat.plan.number() * count + seat.task, PackedTrips.of(run)))
                      .iterator();
            })
        .repartitionAndSortWithinPartitions(new HashPartitioner(count))
        .mapPartitions(sorted -> Groups.of(sorted, Tuple2::_1))
        .map(
            runs -> {
              List<AlignedTrip> trips =
                  runs.stream()
                      .flatMap(run -> run._2().unpack())
                      .sorted(AlignedTrip.ORDER)
                      .toList();
              FitKey key = trips.get(0).key();
              return new FitInput(
                  Objects.requireNonNull(seated.value().get(key)).plan,
                  Objects.requireNonNull(known.value().get(key.pattern())),
                  trips);
            });
  }
}
