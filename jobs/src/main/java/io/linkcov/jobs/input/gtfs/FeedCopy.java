package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.bytes.ByteScan;
import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Encodings;
import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Search;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one of a feed's files again. Rows are cleaned as they are read, so an edit goes into the
 * file's own text, and all else stays to the letter.
 *
 * @param table whether it is text, which GTFS wants in UTF-8
 */
record FeedCopy(Storage storage, Content file, boolean table, String encoding) {
  private static final Pattern LINE = Pattern.compile("[^\\r\\n]*+(?:\\r\\n?|\\n)|[^\\r\\n]++");

  /** Gives the cells of a row that are to change, by their columns. */
  interface Edit {
    Map<String, String> of(FeedRow row) throws Malformed;
  }

  void write(OutputStream out, @Nullable Edit edit) throws IOException {
    try (InputStream in = file.open(storage)) {
      if (!table) {
        in.transferTo(out);
        return;
      }
      ByteScan scan = ByteScan.of(storage, file, Long.MAX_VALUE);
      Reader text =
          new InputStreamReader(
              in, Encodings.of(scan, Encodings.soundUtf8(scan) ? "" : encoding, file.name()));
      Writer written = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      if (edit == null) {
        text.transferTo(written);
      } else {
        edit(new Scanner(text), written, edit);
      }
      written.flush();
    }
  }

  private void edit(Scanner text, Writer out, Edit edit) throws IOException {
    ToIntFunction<List<String>> fit =
        header ->
            header.stream()
                    .map(Mapping::normalise)
                    .anyMatch(List.of("tripid", "feedversion")::contains)
                ? Search.FITS
                : 0;
    for (Sheet sheet :
        Containers.sheets(storage, file, new Search(encoding, true, Long.MAX_VALUE, fit))) {
      String head = lines(text, sheet.headerLine());
      out.write(head);
      char separator =
          Stream.of(',', ';', '\t', '|')
              .max(
                  Comparator.comparingInt(
                      one -> head.length() - head.replace(one.toString(), "").length()))
              .orElseThrow();
      Pattern cell =
          Pattern.compile("(?:^|(?<=[%s]))(?: *\"[^\"]*+\")*+[^%1$s\r\n]*".formatted(separator));
      FeedRow row = new FeedRow(sheet);
      long line = sheet.headerLine() + 1;
      Map<Integer, String> changes = Map.of();
      try (Rows rows = sheet.open(storage)) {
        // A row's text ends where the next row starts.
        for (Rows.Cells next = rows.next(); next != null; next = rows.next()) {
          out.write(changed(lines(text, next.line() - line), cell, changes));
          line = next.line();
          changes = changes(row, next, edit);
        }
      }
      out.write(changed(lines(text, Long.MAX_VALUE), cell, changes));
    }
  }

  /** With their line breaks. */
  private static String lines(Scanner text, long count) {
    StringBuilder lines = new StringBuilder();
    for (long line = 0; line < count && text.findWithinHorizon(LINE, 0) != null; line++) {
      lines.append(text.match().group());
    }
    return lines.toString();
  }

  /** By their places. A flawed row has none. */
  private static Map<Integer, String> changes(FeedRow row, Rows.Cells cells, Edit edit) {
    try {
      return row.moveTo(cells)
          ? edit.of(row).entrySet().stream()
              .collect(Collectors.toMap(change -> row.place(change.getKey()), Map.Entry::getValue))
          : Map.of();
    } catch (Malformed e) {
      return Map.of();
    }
  }

  private static String changed(String row, Pattern cell, Map<Integer, String> changes) {
    StringBuilder text = new StringBuilder();
    Matcher cells = cell.matcher(row);
    for (int place = 0; !changes.isEmpty() && cells.find(); place++) {
      String change = changes.get(place);
      if (change != null) {
        cells.appendReplacement(
            text,
            Matcher.quoteReplacement(
                cells.group().contains("\"") ? '"' + change.replace("\"", "\"\"") + '"' : change));
      }
    }
    return cells.appendTail(text).toString();
  }
}
