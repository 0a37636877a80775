package io.linkcov.jobs.logs;

import io.linkcov.jobs.logs.container.ByteScan;
import io.linkcov.jobs.logs.container.Container;
import io.linkcov.jobs.logs.container.CsvRows;
import io.linkcov.jobs.logs.container.Encodings;
import io.linkcov.jobs.logs.container.Lines;
import io.linkcov.jobs.logs.container.ParquetRows;
import io.linkcov.jobs.logs.container.Piece;
import io.linkcov.jobs.logs.layout.Field;
import io.linkcov.jobs.logs.layout.Mapping;
import io.linkcov.jobs.settings.LogSettings;
import io.linkcov.jobs.storage.LogFile;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.UserError;
import io.linkcov.notice.Origin;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Works out how a file is to be read: container, encoding, delimiter, header, layout, date order.
 */
final class Sniffer {
  /** A report may have a title and notes above its header. */
  private static final int HEADER_LINES = 50;

  private static final String DELIMITERS = ",\t;|";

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
          : Optional.of(
              format.get().withDayFirst(DateOrder.dayFirst(storage, settings, format.get())));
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
    return mappings.computeIfAbsent(
        header,
        names ->
            Mapping.best(names, settings.columns())
                .without(settings.usesDirection() ? Set.of() : Set.of(Field.DIRECTION)));
  }
}
