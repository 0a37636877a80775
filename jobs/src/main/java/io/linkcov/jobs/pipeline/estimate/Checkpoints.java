package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.pipeline.fit.FitRows;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.numeric.RandomStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;

/**
 * One file for each finished fit, so that a run that is cut off does not repeat it. Settings that
 * would give other numbers have another folder.
 */
record Checkpoints(Broadcast<Storage> storage, String folder) implements Serializable {
  static Checkpoints of(Cluster cluster, Run run, FitSettings settings) {
    String layout =
        Arrays.stream(Table.values())
            .map(table -> table.columns().ddl())
            .collect(Collectors.joining());
    String name =
        Long.toHexString(
            RandomStream.child(0, Manifest.productVersion() + settings + layout + FitRows.FORM));
    return new Checkpoints(cluster.sharedStorage(), new Path(run.checkpoints(), name).toString());
  }

  /** The numbers of the finished fits. */
  Set<Integer> finished() {
    return storage.value().list(new Path(folder)).stream()
        .filter(file -> file.getPath().getName().matches("\\d+"))
        .map(file -> Integer.valueOf(file.getPath().getName()))
        .collect(Collectors.toSet());
  }

  void save(FitPlan plan, FitRows rows) {
    storage.value().replace(file(plan), rows.toBytes());
  }

  FitRows read(FitPlan plan) throws IOException {
    Optional<FitRows> rows = FitRows.of(storage.value().read(file(plan)));
    if (rows.isEmpty()) {
      // A power cut can leave one that was never flushed. Without it, the next run fits this again.
      storage.value().delete(file(plan));
      throw new IOException(
          "the saved result of " + Keys.describe(plan.key()) + " was damaged. Run again");
    }
    return rows.get();
  }

  private Path file(FitPlan plan) {
    return new Path(folder, String.valueOf(plan.number()));
  }
}
