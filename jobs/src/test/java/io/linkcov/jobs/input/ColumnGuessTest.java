package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.input.layout.ColumnGuess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** Six trips of five stops. Each column's values are made from the row's number. */
  private static String guess(String header) {
    Map<String, IntFunction<Object>> kinds =
        Map.of(
            "row",
            row -> 90_000 + row,
            "constant",
            row -> 5,
            "route",
            row -> 7,
            "run",
            row -> 31 + row / 15,
            "trip",
            row -> 7000 + row / 5,
            "stop",
            row -> 501 + row % 5,
            "flag",
            row -> row == 9,
            "epoch",
            row -> 1_772_434_800 + 61 * row,
            "seconds",
            row -> 36_000 + 61 * row,
            "date",
            row -> 120_260_302);
    List<String[]> columns =
        Stream.of(header.split(" ", -1)).map(column -> column.split("=", -1)).toList();
    return ColumnGuess.block(
        columns.stream().map(column -> column[0]).toList(),
        IntStream.range(0, 30)
            .mapToObj(
                row ->
                    columns.stream()
                        .map(column -> kinds.get(column[1]).apply(row).toString())
                        .toArray(String[]::new))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RUN_NUM=run TRIP_SERIAL_NUMBER=trip | trip_id = "TRIP_SERIAL_NUMBER"
          stop_no=run stop_id=stop | stop_id = "stop_id"
          trip.timestamp=epoch trip.key=run update.trip.trip_id=trip | trip_id = "update.trip.trip_id"
          STOP_CANCELLED=constant TIME_POINT_ABBR=stop | stop_id = "TIME_POINT_ABBR"
          STOP_EVENT_ID=row GEO_NODE_ID=stop | stop_id = "GEO_NODE_ID"
          CALENDAR_ID=date | service_date = "CALENDAR_ID"
          SCHED_ARR_TIME=seconds ACT_ARR_TIME=seconds | arrival_time = "ACT_ARR_TIME"
          ACT_ARR_TIME=seconds | logs.clock-numbers = seconds
          """)
  void theRightColumnWins(String header, String line) {
    assertThat(guess(header)).contains(line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop_key=row",
        "trip_key=row",
        "stop_zone=constant",
        "trip_plan=constant",
        "bus_depot=constant",
        "version=constant",
        "stop_served=flag",
        "CANCELLED_FLAG=flag",
        "trip_start=epoch"
      })
  void noConstantRowNumberFlagOrTimeIsAnId(String column) {
    assertThat(guess(column)).doesNotContainPattern("(_id|_type) = ");
  }
}
