package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.layout.MeasuredColumns;
import io.linkcov.jobs.input.rule.Filters;
import io.linkcov.jobs.input.rule.LiveMarks;
import io.linkcov.jobs.input.rule.RowRule;
import io.linkcov.jobs.input.rule.RowRules;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Turns each row of one file into a visit, or counts it under a notice. */
public final class VisitParser {

  /** Columns that are often empty, and so may be missing from the end of a row. */
  private static final Set<Field> MAY_BE_TRIMMED =
      Set.of(
          Field.DEPARTURE_TIME,
          Field.STATUS,
          Field.SCHEDULED_ARRIVAL_TIME,
          Field.SCHEDULED_DEPARTURE_TIME,
          Field.TIMEPOINT,
          Field.BLOCK_ID,
          Field.TRIP_TYPE,
          Field.SCHEDULED_TRIP_ID,
          Field.VEHICLE_LABEL,
          Field.TRIP_START_TIME,
          Field.ARRIVAL_DELAY,
          Field.DEPARTURE_DELAY,
          Field.UPDATE_TIMESTAMP,
          Field.FEED_TIMESTAMP);

  /** Only the time of day is kept of a scheduled time. */
  private static final LocalDate ANY_DATE = LocalDate.of(2000, 1, 3);

  private final RowTimes rowTimes;
  private final RowIds ids;
  private final PositionParser positions;
  private final UpdateParser updates;
  private final StopParser stops;
  private final Mapping mapping;
  private final FileCounts counts;
  private final String file;
  private final RowRule rules;
  private final UntimedTrips untimed = new UntimedTrips();
  private final UnmeasuredCalls unmeasured = new UnmeasuredCalls();
  private final ScheduledTimeParser planned;

  public VisitParser(LogFormat format, LogSettings given, FileCounts counts) {
    LogSettings settings = LogFormat.settings(given, format.mapping());
    counts.dependsOnFeed |= format.mapping().layout().live();
    counts.snapshots |= format.sheet().snapshots();

    this.ids = new RowIds(format);
    this.positions =
        new PositionParser(format.mapping(), ids, new RowTimes(format, settings, counts));
    this.rowTimes = new RowTimes(format, settings, counts);
    this.updates = new UpdateParser(format.mapping(), ids, rowTimes);
    this.planned = new ScheduledTimeParser(format, settings, counts);
    this.mapping = format.mapping();
    this.stops =
        new StopParser(mapping, ids, rowTimes, new LiveMarks(mapping), planned, settings, counts);
    this.counts = counts;
    this.file = format.sheet().name();
    this.rules = RowRules.of(mapping, settings);
    Origin whole = new Origin(file, 0);
    if (!format.sheet().guessedEncoding().isEmpty()) {
      counts.noteOnce(NoticeCode.GUESSED_ENCODING, whole, format.sheet().guessedEncoding());
    }
    MeasuredColumns.doubt(mapping)
        .ifPresent(doubt -> counts.noteOnce(NoticeCode.DOUBTFUL_TIME_COLUMN, whole, doubt));
    // TIDES has its columns in two files, and a filter on either holds for the trip.
    Filters.columns(settings).stream()
        .filter(name -> mapping.find(name) < 0 && !mapping.layout().tides())
        .forEach(
            name ->
                counts.noteOnce(
                    NoticeCode.UNFILTERED_FILE, whole, "no column " + Text.quote(name)));
  }

  /**
   * Returns at most one visit, which may be of an earlier row. A row of TIDES's trips_performed
   * becomes a visit without a stop, to be joined later.
   */
  public Optional<Visit> parse(Rows.Cells row) {
    counts.rows++;
    Origin origin = new Origin(file, row.line());
    String[] cells = rejoined(row.values());
    try {
      checkWidth(cells, row.whole());
      Optional<NoticeCode> reason = rules.judge(cells);
      List<String> trip = UntimedTrips.trip(mapping, cells);
      boolean ofStopLog =
          !mapping.layout().live()
              && !mapping.layout().listsTrips()
              && !mapping.has(Field.FEED_TIMESTAMP)
              && reason
                  .filter(code -> code != NoticeCode.NO_TIME && code != NoticeCode.NOT_MEASURED)
                  .isEmpty();
      if (ofStopLog) {
        untimed.add(trip, origin, reason.isEmpty());
      }
      boolean scheduled = ofStopLog && planned.present() && !trip.get(1).isEmpty();
      if (reason.isPresent() && reason.get() != NoticeCode.FILTERED_OUT) {
        Optional<Visit> retraction = updates.retraction(cells, origin, row.whole());
        if (retraction.isPresent()) {
          counts.keep(retraction.get());
          return retraction;
        }
      }
      // A trip that is set aside is still listed, so that its visits are set aside too.
      if (reason.isPresent() && !mapping.layout().listsTrips()) {
        counts.notices.add(reason.get(), mapping.of(Field.ROUTE_ID, cells), 1, origin, "");
        return scheduled
            ? scheduledCall(cells, origin).flatMap(call -> unmeasured.add(trip, call))
            : Optional.empty();
      }
      Optional<Visit> visit =
          mapping.layout().positions()
              ? positions.parse(cells, origin, row.whole(), counts.notices)
              : mapping.layout().tripUpdates()
                  ? updates.parse(cells, origin, row.whole(), counts.notices)
                  : Optional.of(stops.parse(cells, origin, row.whole(), reason.orElse(null)));
      visit.ifPresent(counts::keep);
      return scheduled ? visit.flatMap(kept -> unmeasured.add(trip, kept)) : visit;
    } catch (Malformed e) {
      // Its cells may have shifted, so the one under the route's name is not trusted.
      boolean header =
          Arrays.stream(cells)
              .map(Mapping::normalise)
              .toList()
              .equals(mapping.header().stream().map(Mapping::normalise).toList());
      counts.notices.add(
          header ? NoticeCode.REPEATED_HEADER : NoticeCode.MALFORMED_ROW,
          "",
          1,
          origin,
          header ? "" : String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Notes what only all of a piece's rows can tell, and returns the visits that were held back. */
  public List<Visit> finish() {
    untimed.note(counts.notices);
    return unmeasured.finish();
  }

  /** The row is already counted as set aside, so a flaw in it costs nothing more. */
  private Optional<ScheduledCall> scheduledCall(String[] cells, Origin origin) {
    try {
      LocalDate date = Objects.requireNonNullElse(rowTimes.serviceDate(cells), ANY_DATE);
      return Optional.of(
              new ScheduledCall(
                  ids.unrounded(Field.STOP_ID, cells),
                  ids.sequence(cells),
                  planned.of(cells, date, origin)))
          .filter(call -> call.time().timed() && !call.stopId().isEmpty());
    } catch (Malformed e) {
      return Optional.empty();
    }
  }

  /** The paper's "20161202, 05:47:08" falls into two cells where it is not quoted. */
  private String[] rejoined(String[] cells) {
    Integer at = mapping.columns().get(Field.EVENT_TIME);
    if (at == null || cells.length != mapping.header().size() + 1 || !cells[at].matches("\\d{8}")) {
      return cells;
    }
    List<String> joined = new ArrayList<>(List.of(cells));
    joined.set(at, cells[at] + " " + joined.remove(at + 1));
    return joined.toArray(String[]::new);
  }

  /** Spreadsheets add and drop empty cells at the end of a row. Any other difference is damage. */
  private void checkWidth(String[] cells, boolean whole) throws Malformed {
    int width = mapping.header().size();
    boolean fits = whole || cells.length >= width;
    for (int i = width; i < cells.length; i++) {
      fits &= cells[i].isEmpty();
    }
    if (cells.length < width) {
      for (Map.Entry<Field, Integer> column : mapping.columns().entrySet()) {
        fits &= column.getValue() < cells.length || MAY_BE_TRIMMED.contains(column.getKey());
      }
    }
    if (!fits) {
      throw new Malformed(
          Text.format("it has %s, and the header has %d", Text.count(cells.length, "cell"), width));
    }
  }
}
