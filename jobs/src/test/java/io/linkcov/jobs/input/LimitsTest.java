package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final String HEADER = "route_id,trip_id,stop_id,arrival_time\n";
  private static final String ROW = "7,t,A,2026-03-23 08:00:05\n";

  @TempDir Path folder;

  private void refuses(byte[] bytes, String... words) throws IOException {
    Path file = Files.write(folder.resolve("log.csv"), bytes);
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void pastALimitAFileIsRefused() throws IOException {
    refuses(
        (HEADER + ROW + "x".repeat(Limits.LINE_LENGTH + 1)).getBytes(UTF_8),
        "log.csv:3",
        "1,048,576");
    refuses(Reading.gzip(new byte[20 << 20]), "log.csv:1", "1,048,576");
    refuses(
        (HEADER.strip() + ",x".repeat(Limits.COLUMNS) + "\n").getBytes(UTF_8),
        "log.csv:1",
        "1000 columns");
    refuses(Reading.gzip((HEADER + ROW.repeat(3_000_000)).getBytes(UTF_8)), "200 times");
  }

  @Test
  void whatIsNoLogSaysWhatItIs() throws IOException {
    refuses(new byte[] {'P', 'K', 3, 4, 0}, "Excel workbook", "cut off");
    refuses(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), "old .xls", "CSV");
    refuses(
        Reading.gzip(("a.csv" + "\0".repeat(252) + "ustar  \0" + HEADER + ROW).getBytes(UTF_8)),
        "tar archive");
    refuses(Arrays.copyOf(Reading.gzip((HEADER + ROW.repeat(99)).getBytes(UTF_8)), 60), "cut off");
    refuses("PAR1 and no more".getBytes(UTF_8), "cannot be read");
  }

  @Test
  void aLargeFileIsCutIntoPiecesThatKeepEachRowAndLine() throws IOException {
    Path file = folder.resolve("log.csv");
    String note = ",\"" + "a long note ".repeat(100) + "\r\nover two lines\"\r\n";
    int rows = (int) (2.5 * Piece.BYTES / note.length());
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(HEADER.strip() + ",note\r\n");
      for (int i = 0; i < rows; i++) {
        out.write("7,t," + i + ",2026-03-23 08:00:05" + note);
      }
    }
    assertThat(
            new Sniffer(Reading.STORAGE, Reading.settings(), Long.MAX_VALUE)
                .sniff(Reading.file(file))
                .formats()
                .get(0)
                .sheet()
                .pieces())
        .hasSize(3);
    assertThat(Reading.of(file).visits())
        .hasSize(rows)
        .allMatch(visit -> visit.origin().line() == 2 + 2L * Integer.parseInt(visit.stopId()));
  }
}
