package io.linkcov.jobs.platform.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkPartitionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          master=local[2] executor.instances=10 | 2
          master=yarn executor.instances=10 executor.cores=4 | 40
          master=yarn executor.instances=10 executor.cores=4 task.cpus=2 | 20
          master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=12 executor.cores=4 | 48
          master=yarn dynamicAllocation.enabled=true | 200
          master=yarn dynamicAllocation.enabled=true sql.shuffle.partitions=64 | 64
          master=yarn dynamicAllocation.enabled=true default.parallelism=2 | 2
          """)
  void slotsCountTheExecutorsThatAreStillToCome(String settings, int slots) {
    SparkConf conf = new SparkConf(false);
    Stream.of(settings.split(" ", -1))
        .map(setting -> setting.split("=", 2))
        .forEach(setting -> conf.set("spark." + setting[0], setting[1]));
    assertThat(WorkPartitions.slots(conf, 2)).isEqualTo(slots);
  }

  @Test
  void tasksComeInWholeWavesAndNoneIsLargerThanSparkAdvises() {
    WorkPartitions partitions = new WorkPartitions(8, 128, 64);
    assertThat(
            List.of(
                partitions.even(0),
                partitions.even(600),
                partitions.toRead(600),
                partitions.uneven(600),
                partitions.files(600)))
        .containsExactly(8, 16, 8, 32, 10);
  }
}
