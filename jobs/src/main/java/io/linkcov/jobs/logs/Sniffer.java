package io.linkcov.jobs.logs;

import io.linkcov.jobs.runtime.Storage;
import io.linkcov.jobs.runtime.Text;
import io.linkcov.jobs.runtime.UserError;
import io.linkcov.jobs.settings.LogSettings;
import io.linkcov.trips.Origin;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out how a file is to be read: container, encoding, delimiter, header, layout, date order.
 */
final class Sniffer {
  /** A report may have a title and notes above its header. */
  private static final int HEADER_LINES = 50;

  private static final String DELIMITERS = ",\t;|";

  /** A file whose first rows have no slashed date has none further on. */
  private static final int ROWS_FOR_DATES = 1000;

  private final Storage storage;
  private final LogSettings settings;
  private final long mostBytes;

  /** Thousands of files share a few headers. */
  private final Map<List<String>, Mapping> mappings = new HashMap<>();

  /** Looks no further than {@code mostBytes} for a file's encoding. */
  Sniffer(Storage storage, LogSettings settings, long mostBytes) {
    this.storage = storage;
    this.settings = settings;
    this.mostBytes = mostBytes;
  }

  /** Nothing for a file without so much as a header. */
  Optional<LogFormat> sniff(LogFile file) {
    try {
      Container container = Container.of(storage, file);
      Optional<LogFormat> format =
          container == Container.PARQUET ? parquet(file) : text(file, container);
      return format.isEmpty()
          ? format
          : Optional.of(format.get().withDayFirst(dayFirst(format.get())));
    } catch (UserError e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw LogFormat.unreadable(file, e);
    }
  }

  private Optional<LogFormat> parquet(LogFile file) throws IOException {
    try (ParquetRows rows = new ParquetRows(storage, file, new Piece(0, file.size(), 1))) {
      Mapping mapping = mapping(rows.header()).orRefuse(new Origin(file.name(), 0));
      return Optional.of(
          new LogFormat(
              file, Container.PARQUET, "UTF-8", ',', 0, mapping, false, rows.pieces(file.size())));
    }
  }

  private Optional<LogFormat> text(LogFile file, Container container) throws IOException {
    ByteScan scan = ByteScan.of(storage, file, container, mostBytes);
    Charset charset = Encodings.of(scan, settings.encoding(), file.name());
    List<Piece> pieces =
        Encodings.cuttable(charset) ? scan.pieces() : List.of(new Piece(0, file.size(), 1));
    LogFormat best = null;
    try (Lines lines = new Lines(container.open(storage, file), charset, file.name(), 1)) {
      int tried = 0;
      for (Lines.Line line = lines.next();
          line != null && tried < HEADER_LINES;
          line = lines.next()) {
        if (line.text().matches("[\\s,;|\"\\x1a]*")) {
          continue;
        }
        tried++;
        for (char delimiter : delimiters(line.text())) {
          Mapping mapping = mapping(List.of(new CsvRows(lines, delimiter, 0).split(line.text())));
          if (best == null || better(mapping, best.mapping())) {
            best =
                new LogFormat(
                    file,
                    container,
                    charset.name(),
                    delimiter,
                    line.number(),
                    mapping,
                    false,
                    pieces);
          }
        }
        if (best != null && best.mapping().complete()) {
          break;
        }
      }
    }
    if (best != null) {
      best.mapping().orRefuse(new Origin(file.name(), best.headerLine()));
    }
    return Optional.ofNullable(best);
  }

  private static char[] delimiters(String line) {
    StringBuilder found = new StringBuilder();
    DELIMITERS.chars().filter(c -> line.indexOf(c) >= 0).forEach(found::appendCodePoint);
    return found.isEmpty() ? new char[] {','} : found.toString().toCharArray();
  }

  /** Where no line fits, the error should list a likely header, and not a title. */
  private static boolean better(Mapping mapping, Mapping than) {
    int order = Mapping.BEST_FIRST.compare(mapping, than);
    return order < 0 || (order == 0 && than.header().size() == 1 && mapping.header().size() > 1);
  }

  private Mapping mapping(List<String> header) {
    return mappings.computeIfAbsent(header, names -> Mapping.best(names, settings.columns()));
  }

  /** Reads on until some date has a day over 12. */
  private boolean dayFirst(LogFormat format) throws IOException {
    if (!settings.dateOrder().isEmpty()) {
      return settings.dateOrder().equals("dmy");
    }
    List<Field> fields =
        Stream.concat(Field.TIMES.stream(), Stream.of(Field.SERVICE_DATE)).toList();
    String doubt = null;
    boolean slashed = false;
    try (Rows rows = format.open(storage, format.whole())) {
      for (Rows.Cells row = rows.next();
          row != null && (slashed || row.line() < ROWS_FOR_DATES);
          row = rows.next()) {
        for (Field field : fields) {
          String text = format.mapping().of(field, row.values());
          int[] parts = TimeText.dayOrMonth(text).orElse(new int[2]);
          int lesser = Math.min(parts[0], parts[1]);
          slashed |= lesser > 0;
          if (lesser < 1 || lesser > 12 || parts[0] == parts[1]) {
            continue;
          }
          if (Math.max(parts[0], parts[1]) > 12) {
            return parts[0] > 12;
          }
          if (doubt == null) {
            doubt =
                Text.format(
                    "%s:%d: %s could be %d %s or %d %s. Say which: --set logs.date-order=dmy (or"
                        + " mdy)",
                    format.file().name(),
                    row.line(),
                    Text.quote(text),
                    parts[0],
                    month(parts[1]),
                    parts[1],
                    month(parts[0]));
          }
        }
      }
    }
    if (doubt != null) {
      throw new UserError(doubt);
    }
    return false;
  }

  private static String month(int number) {
    return Month.of(number).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
