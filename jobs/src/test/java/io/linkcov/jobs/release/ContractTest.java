package io.linkcov.jobs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** A program written against a release keeps working. */
class ContractTest {
  @Test
  void nothingThatWasReleasedIsGone() throws IOException {
    SortedSet<String> built = Contract.ofThisBuild();
    Files.write(Path.of("target/contract.txt"), built);

    SortedSet<String> gone =
        new TreeSet<>(Files.readAllLines(Path.of("src/test/resources/release/contract.txt")));
    assertThat(gone).hasSizeGreaterThan(500);
    gone.removeAll(built);

    assertThat(gone).as("released, and missing from this build").isEmpty();
  }
}
