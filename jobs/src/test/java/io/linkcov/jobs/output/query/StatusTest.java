package io.linkcov.jobs.output.query;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatusTest {
  private static final String RUN = "20260304T033000Z";
  private static final String ALARM = "{\"code\": \"few_trips\", \"message\": \"Too few.\"}";

  @TempDir Path store;

  /** A run from 40 hours ago. Its tables are no Parquet, so nothing may read them. */
  private Path publish(String alarms) throws IOException {
    Path run = store.resolve("runs").resolve(RUN);
    for (Table table : Table.ofRun()) {
      Files.createFile(Files.createDirectories(run.resolve(table.id())).resolve("part-0.parquet"));
    }
    Files.writeString(
        run.resolve("manifest.json"),
        """
        {"state": "complete", "created": "%s", "alarms": [%s],
         "dates": {"from": "2026-03-02", "to": "2026-03-03"},
         "settings": {"prior": {"pool": true}}, "counts": {"trips": 1200, "fits": 8, "fits_converged": 7}}
        """
            .formatted(Instant.now().minus(Duration.ofHours(40)), alarms));
    Files.writeString(store.resolve("format"), "1\n");
    Files.writeString(store.resolve("LATEST"), RUN + "\n");
    return run;
  }

  private Result status(Object... flags) {
    return linkcov("status", "--store", store, List.of(flags));
  }

  @Test
  void saysWhatTheLatestRunIs() throws IOException {
    publish("");
    assertThat(status().succeeded().out())
        .startsWith("ok: Run " + RUN + " is 40 h")
        .contains("1,200 trips from 2026-03-02 to 2026-03-03, and 7 of its 8 fits converged");
  }

  @ParameterizedTest
  @CsvSource({"36h, 1, stale", "1d, 1, stale", "2399m, 1, stale", "41h, 0, ok", "2d, 0, ok"})
  void aRunOverTheAgeIsStale(String age, int status, String state) throws IOException {
    publish("");
    Result result = status("--max-age", age);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out()).startsWith(state + ": ");
  }

  @Test
  void anAlarmIsShownAsTextAndAsJson() throws IOException {
    publish(ALARM);
    assertThat(status().out()).startsWith("alarm: ").containsPattern("few_trips +Too few.");
    Result result = status("--format", "json");
    assertThat(result.status()).isEqualTo(1);
    JsonNode json = new ObjectMapper().readTree(result.out());
    assertThat(json.fieldNames()).toIterable().containsExactly("state", "message", "store", "run");
    assertThat(json.at("/run/id").asText()).isEqualTo(RUN);
    assertThat(json.at("/run/age_seconds").asLong()).isGreaterThanOrEqualTo(40 * 3600);
    assertThat(json.at("/run/to").asText()).isEqualTo("2026-03-03");
    assertThat(json.at("/run/alarms/0/code").asText()).isEqualTo("few_trips");
  }

  @Test
  void aStoreThatWasNeverMadeIsMissingAndStaysUnmade() {
    Result result = linkcov("status", "--store", store.resolve("none"), "--format=json");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).startsWith("{\"state\":\"missing\"");
    assertThat(store).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest.json", "correlations", "running_times", "street_times"})
  void aRunThatHasLostAPartIsMissing(String part) throws IOException {
    FileUtils.forceDelete(publish("").resolve(part).toFile());
    Result result = status();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).startsWith("missing: Run " + RUN + " has lost " + part);
  }

  @Test
  void mistakesAreRefused() throws IOException {
    assertThat(status("--max-age", "36").refusal()).contains("like 90m, 36h or 2d");
    Files.createFile(store.resolve("notes.txt"));
    assertThat(status().refusal()).contains("is not a linkcov store");
  }
}
