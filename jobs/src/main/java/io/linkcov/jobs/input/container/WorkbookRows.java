package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as text. Times come from what a cell holds, so its format loses no seconds. */
final class WorkbookRows implements Rows {
  private static final double DAY_MILLIS = 86_400_000;

  /** Excel keeps this many digits of a number, and turns the rest of an id into zeros. */
  private static final int DIGITS = 15;

  /** Day 0 of Excel's two calendars. */
  private static final LocalDate ZERO = LocalDate.of(1899, 12, 30);

  private static final LocalDate MAC_ZERO = LocalDate.of(1904, 1, 1);

  /** A smaller number of days is a clock time, such as 25:10:00. */
  private static final int CLOCK_DAYS = 2;

  /** 31 December 9999, Excel's last day. */
  private static final int LAST_DAY = 2_958_465;

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]hms]*]|\\[[^\\]]{3,}]|\\\\.|General");
  private static final Pattern TIME_CODES = Pattern.compile("(?i)[dyhs]");

  private final ReadableWorkbook book;
  private final Iterator<Row> rows;
  private final long headerLine;
  private final int width;
  private final Map<String, Boolean> timeFormats = new HashMap<>();

  WorkbookRows(ReadableWorkbook book, int sheet, long headerLine, int width) throws IOException {
    this.book = book;
    this.rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
    this.headerLine = headerLine;
    this.width = width;
  }

  static ReadableWorkbook open(Storage storage, Content content) throws IOException {
    return new ReadableWorkbook(
        new ByteArrayInputStream(content.inMemory(storage)), new ReadingOptions(true, true));
  }

  @Override
  public @Nullable Cells next() throws IOException {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        String[] values =
            new String[Math.max(width, Math.min(row.getCellCount(), Limits.COLUMNS + 1))];
        Arrays.setAll(values, i -> row.getOptionalCell(i).map(this::text).orElse(""));
        if (row.getRowNum() > headerLine && Arrays.stream(values).anyMatch(v -> !v.isEmpty())) {
          return new Cells(values, row.getRowNum(), true);
        }
      }
      return null;
    } catch (RuntimeException e) {
      // The library reports damaged XML with exceptions of every kind.
      throw new IOException("the workbook is damaged", e);
    }
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return CsvRows.clean(
          Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), "")));
    }
    double value = number.doubleValue();
    if (showsTime(cell) && value >= 0 && value <= LAST_DAY) {
      return time(value);
    }
    if (Math.abs(value) >= Math.pow(10, DIGITS) || Math.abs(number.scale()) > 2 * DIGITS) {
      return Text.format("%.5E", value);
    }
    return number.round(new MathContext(DIGITS)).stripTrailingZeros().toPlainString();
  }

  private boolean showsTime(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    // These built-in formats are dates and times, in western and Asian editions.
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || timeFormats.computeIfAbsent(
            Objects.toString(cell.getDataFormatString(), ""),
            format -> TIME_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  private String time(double days) {
    Duration time = Duration.ofMillis(Math.round(days * DAY_MILLIS));
    if (days < CLOCK_DAYS) {
      return Text.format(
          "%02d:%02d:%02d.%03d",
          time.toHours(), time.toMinutesPart(), time.toSecondsPart(), time.toMillisPart());
    }
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        (book.isDate1904() ? MAC_ZERO : ZERO).atStartOfDay().plus(time));
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
