package io.linkcov.jobs;

import static io.linkcov.jobs.Launcher.ROOT;
import static io.linkcov.jobs.Launcher.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, on another Spark than it was compiled for. */
class SparkFourIT {
  @Test
  @Tag(Commands.SLOW)
  void givesTheSameNumbersUnderAClustersAwkwardDefaults(@TempDir Path folder) throws Exception {
    List<Object> run =
        List.of(
            "run",
            "--input",
            Commands.simulate(folder.resolve("city"), 1, 30),
            Commands.SHORT_CHAINS);
    Commands.linkcov(run, "--store", folder.resolve("three")).succeeded();
    String home =
        Launcher.program(ROOT.resolve("scripts/spark-home"), "4.3.0").run().succeeded().out();

    Result result =
        linkcov(run, "--store", folder.resolve("four"), ClusterDefaults.AWKWARD)
            .with("SPARK_HOME", home.strip())
            .run()
            .succeeded();

    assertThat(result.out()).contains("Report");
    Results three = Results.latest(folder.resolve("three"));
    Results four = Results.latest(folder.resolve("four")).reconciled();
    assertThat(four.numbers()).isEqualTo(three.numbers());
    assertThat(four.observations()).isEqualTo(three.observations());
    String visits = "FROM '%s/visits/**/*.parquet' ORDER BY ALL";
    assertThat(four.rows(visits.replace("%s", folder + "/four")))
        .isEqualTo(three.rows(visits.replace("%s", folder + "/three")));
  }
}
