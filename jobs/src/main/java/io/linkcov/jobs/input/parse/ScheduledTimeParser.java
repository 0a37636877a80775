package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.ScheduledTime;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the timetable's times where a log has them beside the measured ones. */
final class ScheduledTimeParser {
  private static final String PLANNED =
      "(sched|schedule|scheduled|plan|planned|aimed|timetable|timetabled)";
  private static final String TIME = "(time|timestamp|datetime)?";
  private static final Set<String> YES = Set.of("1", "1.0", "true", "t", "yes", "y");

  private final LogFormat format;
  private final LogSettings settings;
  private final FileCounts counts;

  /** The columns' places, or -1. */
  private final int arrival;

  private final int departure;
  private final int timepoint;
  private final int block;

  ScheduledTimeParser(LogFormat format, LogSettings settings, FileCounts counts) {
    this.format = format;
    this.settings = settings;
    this.counts = counts;
    // A plain arrival_time that is not read as measured has a measured twin, and is the
    // timetable's.
    arrival =
        column(
            Field.SCHEDULED_ARRIVAL_TIME,
            named("arr(ival)?") + "|" + PLANNED + "time|ankunftszeit|arrivaltime");
    departure =
        column(
            Field.SCHEDULED_DEPARTURE_TIME, named("dep(arture)?") + "|abfahrtszeit|departuretime");
    timepoint = column(Field.TIMEPOINT, "(is)?tim(e|ing)point");
    block = column(Field.BLOCK_ID, "block(id)?");
  }

  private static String named(String event) {
    return PLANNED + event + TIME + "|" + event + TIME + PLANNED + TIME;
  }

  private int column(Field field, String names) {
    Mapping mapping = format.mapping();
    return mapping.has(field)
        ? Objects.requireNonNull(mapping.columns().get(field))
        : IntStream.range(0, mapping.header().size())
            .filter(
                place ->
                    !mapping.columns().containsValue(place)
                        && Mapping.normalise(mapping.header().get(place)).matches(names))
            .findFirst()
            .orElse(-1);
  }

  /**
   * Takes the date for a time that has none. A time that cannot be read costs the row nothing else.
   */
  ScheduledTime of(String[] cells, LocalDate date, Origin origin) {
    return !present()
        ? ScheduledTime.NONE
        : ScheduledTime.of(
            second(cell(cells, arrival), date, origin),
            second(cell(cells, departure), date, origin),
            YES.contains(cell(cells, timepoint).toLowerCase(Locale.ROOT)));
  }

  String block(String[] cells) {
    return TimeText.absent(cell(cells, block)) ? "" : Ids.withoutPoint(cell(cells, block));
  }

  boolean present() {
    return arrival >= 0 || departure >= 0;
  }

  private static String cell(String[] cells, int place) {
    return place < 0 || place >= cells.length ? "" : cells[place];
  }

  private int second(String text, LocalDate date, Origin origin) {
    if (TimeText.absent(text)) {
      return ScheduledTime.NO_TIME;
    }
    try {
      Moment moment =
          Moment.of(
              TimeText.parse(text, format.dayFirst(), settings.clockNumbers()),
              date,
              settings,
              format.gtfsClock());
      return Math.floorMod(Math.floorDiv(moment.millis(), 1000) + moment.offset(), 86_400);
    } catch (DateTimeException e) {
      counts.noteOnce(NoticeCode.UNREAD_SCHEDULE, origin, Text.quote(text));
      return ScheduledTime.NO_TIME;
    }
  }
}
