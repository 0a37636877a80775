package io.linkcov.jobs.store.visits;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Results;
import io.linkcov.jobs.SmallLogs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows that come again count once in the rules about dates and in the alarms. */
class RepeatedRowsTest {
  @TempDir Path folder;

  private Results night(String command) throws IOException {
    linkcov(
            command,
            "--input",
            folder.resolve("logs"),
            "--store",
            folder.resolve("store"),
            "--window=2",
            SHORT)
        .succeeded();
    return Results.newest(folder.resolve("store"));
  }

  private void write(String name, String rows) throws IOException {
    SmallLogs.write(folder.resolve("logs").resolve(name), rows);
  }

  @Test
  void exportsOfTheYearToDateMakeNoStraysOfTheNewestDates() throws IOException {
    StringBuilder year = new StringBuilder();
    for (int day = 0; day < 80; day++) {
      write("to " + day + ".csv", year.append(SmallLogs.rows(1, day, 0)).toString());
    }

    assertThat(night("prepare").manifest().at("/dates/to").asText())
        .isEqualTo(SmallLogs.MONDAY.plusDays(79).toString());
  }

  @Test
  void oldRowsAreNoNewsAndOutweighNone() throws IOException {
    String week = SmallLogs.rows(0) + SmallLogs.rows(1) + SmallLogs.rows(2);
    write("week.csv", week);
    night("run");

    write("week.csv", week);
    write("sent again.csv", week);
    assertThat(night("prepare").alarms()).containsExactly("no_new_logs");

    write("with a wrong clock.csv", week + SmallLogs.rows(7168));
    assertThat(night("run").alarms()).contains("stray_dates").doesNotContain("no_new_logs");

    write("next.csv", SmallLogs.rows(7168).repeat(3) + SmallLogs.rows(3));
    write("sent again.csv", SmallLogs.rows(1, 0, 0));
    assertThat(night("prepare").alarms()).isEmpty();
  }
}
