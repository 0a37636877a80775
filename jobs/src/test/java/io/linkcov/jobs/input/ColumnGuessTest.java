package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ColumnGuessTest extends SampleLogs {
  private static final String ROWS =
      """
      31;f1;Markt;23.03.2026 08:00:00;23.03.2026 08:00:21
      31;f1;Dom;23.03.2026 08:01:00;23.03.2026 08:01:47
      31;f2;Markt;23.03.2026 09:00:00;23.03.2026 09:00:09
      31;f2;Dom;23.03.2026 09:01:00;23.03.2026 09:02:02
      """;

  private String suggestion(Path file) {
    Result result = Commands.linkcov("inspect", "--input", file);
    assertThat(result.status()).isEqualTo(2);
    return result.out().substring(result.out().indexOf("logs.columns {"));
  }

  @Test
  void theSuggestionCanBePastedAndPrefersMeasuredTimes() throws IOException {
    Path file = save("Linie;Fahrt-Nr.;Haltestelle;Soll Ankunft;Ist Ankunft\n" + ROWS);
    String block = suggestion(file);
    assertThat(block)
        .contains("arrival_time = \"Ist Ankunft\"  # unsure", "trip_id = \"Fahrt-Nr.\"\n");
    Path config = Files.writeString(folder.resolve("columns.conf"), block);
    assertThat(Commands.linkcov("inspect", "--input", file, "--config", config).succeeded().out())
        .contains("4 of the first 4 rows", "08:01:47");
  }

  @Test
  void namesThatSayNothingLeaveEachGuessUnsure() throws IOException {
    String block = suggestion(save("c1;c2;c3;c4;c5\n" + ROWS));
    assertThat(block)
        .contains(
            "route_id = \"c1\"  # unsure",
            "trip_id = \"c2\"  # unsure",
            "stop_id = \"c3\"  # unsure",
            "arrival_time = \"c4\"  # unsure");
  }

  @Test
  void aColumnThatGoesWithTheStopsNameMayBeItsId() throws IOException {
    String block =
        suggestion(
            save(
                "Ligne;Course;Code;Nom arrêt;Heure;Réel\n"
                    + ROWS.replace(";Markt", ";17;Markt").replace(";Dom", ";18;Dom")));
    assertThat(block).contains("stop_id = \"Code\"  # unsure", "stop_name = \"Nom arrêt\"\n");
  }
}
