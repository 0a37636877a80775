package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.NoticeCode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest extends SampleLogs {
  private static final String RECORD =
      "{\"route_id\": 7, \"trip_id\": \"t\", \"stop\": {\"id\": \"%s\"}, \"arrival_time\":"
          + " \"2026-03-23 08:00:05\"%s}";

  private void readsAsTheCsv(byte[] bytes) throws IOException {
    List<String> plain = Reading.of(save(VISITS)).text();
    assertThat(Reading.of(save(bytes)).text()).isEqualTo(plain);
  }

  private void refuses(byte[] bytes, String... words) throws IOException {
    Path file = save(bytes);
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll(words);
  }

  private static byte[] bzip2(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip = new BZip2CompressorOutputStream(out)) {
      zip.write(bytes);
    }
    return out.toByteArray();
  }

  @Test
  void compressedStreamsAreReadToTheEndOfTheirLastPart() throws IOException {
    byte[] start = VISITS.substring(0, 100).getBytes(UTF_8);
    byte[] end = VISITS.substring(100).getBytes(UTF_8);
    for (List<byte[]> parts :
        List.of(
            List.of(bzip2(start), bzip2(end)),
            List.of(Zstd.compress(start), Zstd.compress(end)),
            List.of(Reading.gzip(start), Reading.gzip(end)))) {
      byte[] joined =
          ByteBuffer.allocate(parts.get(0).length + parts.get(1).length)
              .put(parts.get(0))
              .put(parts.get(1))
              .array();
      readsAsTheCsv(joined);
      refuses(Arrays.copyOf(joined, joined.length - 12), "log.csv", "cannot be read");
    }
  }

  @Test
  void anArchiveGivesAllItsLogsAndNamesTheRest() throws IOException {
    Reading reading =
        Reading.of(
            save(
                Reading.zip(
                    "README.txt",
                    "Hello",
                    "__MACOSX/._a.csv",
                    "?",
                    "a.csv",
                    VISITS,
                    "april.zip",
                    Reading.zip("b.csv.gz", Reading.gzip(IN_OUT.getBytes(UTF_8))))));
    assertThat(reading.visits()).hasSize(7);
    assertThat(reading.visits().get(6).origin().toString())
        .endsWith("log.csv/april.zip/b.csv.gz:4");
    assertThat(reading.notices().count(NoticeCode.IGNORED_FILE)).isEqualTo(1);
  }

  @Test
  void archivesPastTheLimitsAreRefused() throws IOException {
    byte[] nested = VISITS.getBytes(UTF_8);
    for (int layer = 0; layer < 4; layer++) {
      nested = Reading.zip("inner", nested);
    }
    refuses(nested, "limit of 3 layers");
    byte[] lines = "7,t\n".repeat(9 << 20).getBytes(UTF_8);
    refuses(Reading.zip("a.csv", lines, "b.csv", lines), "200 times");
    refuses(Zstd.compress("7,t\n".repeat(18 << 20).getBytes(UTF_8)), "200 times");
    refuses(
        Reading.zip(IntStream.range(0, 2 * 10_001).mapToObj(String::valueOf).toArray()),
        "10,000 members");
  }

  @Test
  void aChangedChecksumIsFound() throws IOException {
    byte[] zip = Reading.zip("a.csv", VISITS);
    zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16]++;
    refuses(zip, "checksum");
  }

  @Test
  void aWorkbookKeepsTheSecondsThatItsFormatHides() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Exported on Tuesday");
      Worksheet sheet = book.newWorksheet("March");
      sheet.value(0, 0, "Stop log");
      List<String[]> rows = VISITS.lines().map(line -> line.split(",", 0)).toList();
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).length; column++) {
          String cell = rows.get(row)[column];
          if (cell.startsWith("2026")) {
            sheet.value(row + 2, column, LocalDateTime.parse(cell.replace(' ', 'T')));
            sheet.style(row + 2, column).format("dd/mm/yy hh:mm").set();
          } else if (cell.matches("0|[1-9]\\d*")) {
            sheet.value(row + 2, column, Integer.parseInt(cell));
          } else {
            sheet.value(row + 2, column, cell);
          }
        }
      }
    }
    readsAsTheCsv(out.toByteArray());
    assertThat(Reading.of(save(out.toByteArray())).visits().get(0).origin().toString())
        .endsWith("log.csv/March:4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s\n%s\n", "[%s,\n%s]", "\uFEFF [\n%s,%s\n]\n"})
  void jsonHasTheKeysOfAllItsRecords(String frame) throws IOException {
    String json =
        frame.formatted(
            RECORD.formatted("007", ", \"tags\": [1, {}]"),
            RECORD.formatted(
                "B", ", \"departure_time\": \"2026-03-23 08:00:15\", \"direction\": null"));
    assertThat(Reading.of(save(json)).text())
        .containsExactly(
            "7||t|007||2026-03-23T08:00:05|", "7||t|B||2026-03-23T08:00:05|2026-03-23T08:00:15");
  }

  @Test
  void brokenJsonIsRefusedAtItsLine() throws IOException {
    String record = RECORD.formatted("A", "");
    refuses(("[" + record + ",\n" + record).getBytes(UTF_8), "log.csv:2", "cut off");
    refuses(("{\"a\":".repeat(30) + 1 + "}".repeat(30)).getBytes(UTF_8), "limit of 20 levels");
    refuses(
        ("{\"a\":" + "[".repeat(30) + "]".repeat(30) + "}").getBytes(UTF_8), "limit of 20 levels");
  }
}
