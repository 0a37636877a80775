package io.linkcov.jobs.experiments.paper;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's experiments, with few seeds and short chains. */
@Tag(Commands.SLOW)
class PaperTest {
  @Test
  void repeatsAllThreeCases(@TempDir Path city, @TempDir Path folder) throws IOException {
    Path logs = Commands.simulate(city, 5, 80);
    Result result =
        linkcov(
                "paper",
                "--output",
                folder,
                "--input",
                logs,
                "--routes",
                "1",
                "--seeds",
                10,
                "--set=sampler.burn-in=100",
                "--set=sampler.draws=600")
            .succeeded();
    assertThat(result.out()).contains("Corr(2,11)", "Case 2", "Case 3", "afternoon_peak");
    Results files = new Results(folder);
    // Over ten seeds the standard errors are about 0.05, 0.025 and 0.015.
    List<String> divergences =
        files.rows("SELECT kl_over_10_seeds FROM '" + folder.resolve("case1-kl.csv") + "'");
    assertThat(divergences.stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {1.46, 0.73, 0.50}, within(0.18));
    assertThat(
            files.rows(
                "SELECT borrowing, count(*), sum(borrowed) > 0 FROM '"
                    + folder.resolve("case2-periods.csv")
                    + "' GROUP BY 1 ORDER BY 1"))
        .containsExactly("false|8|false", "true|8|true");
    assertThat(
            files.rows("SELECT p95 - p05 FROM '" + folder.resolve("case3-trip.csv") + "'").stream()
                .map(Double::valueOf))
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }
}
