package io.linkcov.jobs.pipeline.locate;

import static io.linkcov.jobs.Commands.linkcov;
import static io.linkcov.jobs.Commands.shared;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real positions, where they lie beside the checkout. */
@Tag(Commands.REAL_CITIES)
class RealPositionsTest {
  @TempDir Path folder;

  private Results prepare(Path input, Path feed) throws IOException {
    Path store = folder.resolve(input.getFileName() + " store");
    linkcov("prepare", "--input", input, "--gtfs", feed, "--store", store).succeeded();
    return Results.newest(store).reconciled();
  }

  @Test
  void washingtonsTwoFormsGiveTheSameTrips() throws IOException {
    Path city = shared("washington");
    Results flattened = prepare(city.resolve("flattened.csv.gz"), city.resolve("gtfs.zip"));
    assertThat(flattened.count("trips")).isBetween(113L, 132L);
    assertThat(flattened.observations())
        .isEqualTo(
            prepare(city.resolve("vehicle_locations.csv.gz"), city.resolve("gtfs.zip"))
                .observations());
  }

  @Test
  void aMinuteOfMinneapolisIsTooLittle() {
    Path city = shared("minneapolis");
    Result result =
        linkcov(
            "run",
            "--input",
            city.resolve("vehiclePositions"),
            "--gtfs",
            city.resolve("gtfs.zip"),
            "--store",
            folder);
    assertThat(result.err()).contains("32 rows");
    assertThat(result.refusal()).contains("cover only 60 seconds, which is too little");
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 30, 60})
  void helsinkisTimesScatterNoMoreThanPlainInterpolation(int gap) throws IOException {
    DoorOpenings helsinki = new DoorOpenings(shared("helsinki"));
    DoorOpenings.Scatter own = helsinki.scatter(gap, false);
    DoorOpenings.Scatter plain = helsinki.scatter(gap, true);
    System.out.printf("Every %d s, linkcov has %s, and plain interpolation %s%n", gap, own, plain);
    assertThat(own.stops()).isGreaterThan(180);
    assertThat(own.mean()).isLessThanOrEqualTo(plain.mean());
  }
}
