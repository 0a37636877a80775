package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.platform.spark.Cluster;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobDescriptionsTest {
  @Test
  void everyJobOfANightSaysWhatItDoes(@TempDir Path folder) throws Exception {
    Path logs = Commands.simulate(folder.resolve("city"), 1, 12);
    SparkContext spark = new Cluster().session().sparkContext();
    Collection<String> described = new ConcurrentLinkedQueue<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            described.add(job.properties().getProperty("spark.job.description", "nothing"));
          }
        };
    spark.listenerBus().waitUntilEmpty();
    spark.addSparkListener(listener);
    Commands.linkcov(
            "run", "--input", logs, "--store", folder.resolve("store"), Commands.SHORT_CHAINS)
        .succeeded();
    spark.listenerBus().waitUntilEmpty();
    spark.removeSparkListener(listener);

    assertThat(described)
        .doesNotContain("nothing", "linkcov")
        .contains("Writing the table observations", "Writing the report")
        .anyMatch(step -> step.startsWith("Tracing trips"));
  }
}
