package io.linkcov.jobs.input;

import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.parse.VisitParser;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.store.VisitRows;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Row;

/** Parses the rows of some of a table's dates in one task, and hands over each date's counts. */
final class TableReader {
  private final Map<Integer, LogFormat> formats;
  private final LogSettings settings;
  private final TableLog.Counted counted;
  private final Map<Integer, FileCounts> counts = new HashMap<>();
  private final Map<Integer, VisitParser> parsers = new HashMap<>();

  /** Takes each date's format by the number that stands for it. */
  TableReader(Map<Integer, LogFormat> formats, LogSettings settings, TableLog.Counted counted) {
    this.formats = formats;
    this.settings = settings;
    this.counted = counted;
  }

  /** Takes rows of such a number and the cells. */
  Iterator<Row> visits(Iterator<Row> rows) {
    Iterator<Row> parsed =
        Lazily.flatMap(
            rows, row -> visit(row.getInt(0), row.getList(1)).stream().iterator(), () -> {});
    return Lazily.flatMap(
        List.<Supplier<Iterator<Row>>>of(() -> parsed, this::heldBack).iterator(),
        Supplier::get,
        () -> counts.forEach(counted::add));
  }

  private Iterator<Row> heldBack() {
    return parsers.entrySet().stream()
        .flatMap(
            date ->
                date.getValue().finish().stream().map(visit -> VisitRows.row(visit, date.getKey())))
        .toList()
        .iterator();
  }

  private Optional<Row> visit(int source, List<String> cells) {
    FileCounts ofDate = counts.computeIfAbsent(source, same -> new FileCounts());
    return parsers
        .computeIfAbsent(
            source,
            same -> new VisitParser(Objects.requireNonNull(formats.get(source)), settings, ofDate))
        .parse(new Rows.Cells(cells.toArray(String[]::new), ofDate.rows + 1, true))
        .map(visit -> VisitRows.row(visit, source));
  }
}
