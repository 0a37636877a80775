package io.linkcov.jobs.cli;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistake gets one clear message and exit status 2, and changes nothing. */
class MistakesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeLogs() throws IOException {
    Commands.simulate(folder.resolve("city"), 1, 5);
    Files.writeString(folder.resolve("odd.csv"), "when,where\n1,2\n");
    Files.writeString(folder.resolve("header.csv"), "route_id,trip_id,stop_id,arrival_time\n");
    Files.writeString(folder.resolve("bad.conf"), "sampler {\n chains = \n");
    Files.createDirectories(folder.resolve("empty"));
    Files.writeString(Files.createDirectories(folder.resolve("newer")).resolve("format"), "4\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          rnu; Did you mean run?
          run --inptu @/x --store @/s; Did you mean --input?
          run --store @/s; --input
          run --input @/nowhere --store @/s; no such file or folder
          run --input @/*.tsv --store @/s; no file matches
          run --input @/empty --store @/s; holds no log files
          run --input @/odd.csv --store @/odd; "when", "where"
          run --input @/header.csv --store @/header; Columns found: route_id, trip_id
          run --input @/city --store @/s --set sampler.chain=2; The nearest is sampler.chains
          run --input @/city --store @/s --set chains=2; The nearest is sampler.chains
          run --input @/city --store @/s --set sampler.chains=0; whole number from 1
          run --input @/city --store @/s --set sampler.draws=many; auto or a whole number
          run --input @/city --store @/s --set time-zone=Mars/Olympus; Europe/Zurich
          run --input @/city --store @/s --set trips.max-gap=30; with its unit
          run --input @/city --store @/s --set holidays=Easter; list of dates
          run --input @/city --store @/s --set exclude-dates=2026-03-05..2026-03-01; dates or ranges
          run --input @/city --store @/s --set periods=morning; start times
          run --input @/city --store @/s --set borrow; KEY=VALUE
          run --input @/city --store @/s --config @/bad.conf; bad.conf: 3
          run --input @/city --store @/s --config @/none.conf; no such file
          run --input @/city --store @/s --gtfs @/empty; no trips.txt
          run --input @/city --store @/s --from 3/4/2026; not a date like
          run --input @/city --store @/s --from 2026-03-05 --to 2026-03-01; is after
          run --input @/city --store @/s --window 0; number of days
          run --input @/city --store @/dates --from 2027-01-01; on the dates
          run --input @/city --store @/routes --routes 9; The routes are 1, 2, 3
          run --input @/city/logs --store @/city; is not a linkcov store
          run --input @/city --store @/odd.csv; is a file
          run --input @/city --store @/newer; store format 4
          estimate --store @/s; no such folder
          sql --store @/empty SELECT; is not a linkcov store
          simulate --output @/s --links 999; from 1 to 250
          paper --output @/s --routes 1; needs --input
          """)
  void isRefused(String command, String message) throws IOException {
    assertThat(
            linkcov(
                    Arrays.stream(command.split(" ", -1))
                        .map(word -> word.replace("@", folder.toString()))
                        .toList())
                .refusal())
        .contains(message);
    assertThat(folder.resolve("s")).doesNotExist();
    assertThat(folder.resolve("newer").toFile().list()).containsExactly("format");
    assertThat(folder.resolve("city/format")).doesNotExist();
  }

  @Test
  void simulateLeavesOtherPeoplesLogsAlone(@TempDir Path output) throws IOException {
    Path theirs =
        Files.writeString(
            Files.createDirectory(output.resolve("logs")).resolve("real.csv"), "precious");
    assertThat(linkcov("simulate", "--output", output).refusal()).contains("did not write");
    assertThat(theirs).hasContent("precious");
  }

  @Test
  void inspectShowsHowLogsWouldBeRead() {
    assertThat(linkcov("inspect", "--input", folder.resolve("city")).succeeded().out())
        .contains(
            "in-out-stop",
            "UTF-8",
            "compact",
            "ROUTE_STA_ID",
            "Street 1 / Cross 1",
            "2026-03-02 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "prepare",
        "estimate",
        "sql",
        "inspect",
        "forecast",
        "evaluate",
        "simulate",
        "paper",
        "demo",
        "report"
      })
  void helpHasAnExample(String command) {
    assertThat(linkcov(command, "--help").succeeded().out())
        .contains("Example", "  linkcov " + command);
  }
}
