package io.linkcov.jobs.release;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A user's copy of a released {@code conf/paper.conf} gives the paper's posterior. The figures are
 * those of commit 12b9d78, whose sampler {@code ReferencePosteriorTest} holds to an independent
 * one.
 */
class ReleasedPaperTest {
  private static final String FIT = " WHERE route_id = '1' AND direction = '0' ORDER BY ALL";

  @ParameterizedTest
  @ValueSource(strings = {"da8c68a", "12b9d78"})
  void givesThePapersPosterior(String release, @TempDir Path folder) throws IOException {
    linkcov("simulate", "--output", folder, "--routes=2", "--links=4", "--trips=30", "--days=2")
        .succeeded();

    linkcov(
            "run",
            "--input",
            folder.resolve("logs"),
            "--store",
            folder.resolve("store"),
            "--routes=1",
            "--config=src/test/resources/release/paper-" + release + ".conf",
            "--set=periods=day 00:00")
        .succeeded();

    Results run = Results.latest(folder.resolve("store"));
    assertThat(
            run.rows(
                "SELECT link_a, link_b, round(correlation, 6), round(correlation_lo, 6),"
                    + " round(correlation_hi, 6), round(covariance, 4) FROM correlations"
                    + FIT))
        .containsExactly(
            "1|2|0.224631|0.05341|0.38771|34.1716",
            "1|3|0.125308|-0.113467|0.352519|23.4121",
            "1|4|0.071929|-0.185539|0.308177|8.9118",
            "2|3|0.449141|0.230656|0.634436|99.6788",
            "2|4|0.057792|-0.192569|0.298065|8.5549",
            "3|4|0.107586|-0.145902|0.346727|19.6215");
    assertThat(
            run.rows(
                "SELECT link, round(mean, 4), round(mean_lo, 4), round(mean_hi, 4), round(sd, 4),"
                    + " round(sd_lo, 4), round(sd_hi, 4) FROM link_times"
                    + FIT))
        .containsExactly(
            "1|74.5293|72.51|76.5793|11.3194|9.9369|12.8771",
            "2|120.8464|118.5948|123.2605|13.4038|11.8208|15.215",
            "3|148.2154|144.3791|151.9233|16.5183|13.8263|19.7903",
            "4|81.424|78.9057|84.1032|11.0144|9.131|13.3107");
  }
}
