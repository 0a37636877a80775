package io.linkcov.jobs.pipeline.estimate;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetFitTest {
  /** The chains are just long enough for about half of the fits, and each route has two. */
  @Test
  void aFitConvergesOnlyIfItsTimesWithoutHoldsDoToo(@TempDir Path folder) throws IOException {
    ScheduledCity city = new ScheduledCity(5);
    for (int route = 0; route < 16; route++) {
      city.trips(
          "holds" + route,
          "week",
          t -> {
            t.allowed = 190;
            t.holding = 0.8;
          });
    }
    Path store = folder.resolve("store");
    linkcov(
        "run",
        "--input",
        city.log(folder.resolve("log.csv")),
        "--gtfs",
        city.feed(folder),
        "--store",
        store,
        "--set=sampler.draws=185");
    Results run = Results.latest(store);

    assertThat(
            run.rows(
                "SELECT DISTINCT status FROM fits WHERE reason LIKE 'for the times without holds,"
                    + " after 205 sweeps%'"))
        .containsExactly("not_converged");
    assertThat(run.number("SELECT count(*) FROM fits WHERE status = 'converged'")).isPositive();
  }
}
