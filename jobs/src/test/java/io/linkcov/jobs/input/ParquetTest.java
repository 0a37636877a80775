package io.linkcov.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.Results;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that DuckDB writes, with what the specification allows. */
class ParquetTest extends SampleLogs {
  private static final String VISIT = "7||t|A||2026-03-23T08:00:05|";

  private Path write(String columns, String options) {
    Path file = folder.resolve("log.parquet");
    new Results(folder)
        .rows(
            "COPY (SELECT 7 AS route_id, 'A' AS stop_id, TIMESTAMP '2026-03-23 08:00:05' AS"
                + " arrival_time, "
                + columns
                + ") TO '"
                + file
                + "' (FORMAT parquet"
                + options
                + "); SELECT 1");
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"brotli", "lz4_raw", "zstd", "gzip", "uncompressed"})
  void eachCodecIsRead(String codec) {
    assertThat(Reading.of(write("'t' AS trip_id", ", COMPRESSION " + codec)).text())
        .containsExactly(VISIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '9a627965-83db-5c87-a125-db7831ef4f90'::UUID | 9a627965-83db-5c87-a125-db7831ef4f90
          4000000000::UINTEGER | 4000000000
          18446744073709551615::UBIGINT | 18446744073709551615
          12::DECIMAL(9, 2) | 12
          12::DECIMAL(30, 4) | 12
          'b'::ENUM('a', 'b') | b
          """)
  void anIdMayHaveAnyType(String value, String id) {
    assertThat(Reading.of(write(value + " AS trip_id", "")).visits())
        .extracting(Visit::tripId)
        .containsExactly(id);
  }

  @Test
  void aStructsFieldsAreColumns() {
    assertThat(Reading.of(write("{'id': 't', 'block': NULL::STRUCT(id INT)} AS trip", "")).text())
        .containsExactly(VISIT);
    assertThat(
            Reading.of(write("{'x': {'y': 't'}} AS run", ""), "logs.columns.trip_id=run.x.y")
                .text())
        .containsExactly(VISIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ['t'] | a list
          MAP {'a': 1} | a map
          INTERVAL 1 DAY | INTERVAL
          't'::VARIANT | VARIANT
          """)
  void aColumnWithoutTextIsRefusedByItsTypeOnlyWhereItIsUsed(String value, String type) {
    assertThat(Reading.of(write(value + " AS extra, 't' AS trip_id", "")).text())
        .containsExactly(VISIT);
    assertThatThrownBy(() -> Reading.of(write(value + " AS trip_id", "")))
        .hasMessageContainingAll("\"trip_id\" holds", type);
  }

  @Test
  void encryptionIsNamedAndACutIsNot() throws IOException {
    byte[] bytes = Files.readAllBytes(write("'t' AS trip_id", ""));
    assertThatThrownBy(() -> Reading.of(save(Arrays.copyOf(bytes, bytes.length - 9))))
        .hasMessageContaining("cut off");
    bytes[3] = 'E';
    bytes[bytes.length - 1] = 'E';
    assertThatThrownBy(() -> Reading.of(save(bytes))).hasMessageContaining("is encrypted Parquet");
  }

  @Test
  void nestingHasALimit() {
    assertThatThrownBy(
            () -> Reading.of(write("{'a': ".repeat(21) + 1 + "}".repeat(21) + " AS deep", "")))
        .hasMessageContaining("limit of 20 levels");
  }
}
