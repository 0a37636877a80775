package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.ServiceDates;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the date and the times of one file's rows. */
record RowTimes(LogFormat format, LogSettings settings, FileCounts counts) {
  /** 36.016 would pass for 36 seconds. */
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}[.,\\h]\\d{3}");

  @Nullable LocalDate serviceDate(String[] cells) throws Malformed {
    if (TimeText.absent(format.mapping().of(Field.SERVICE_DATE, cells))) {
      return null;
    }
    LocalDate date = ServiceDates.of(timeText(Field.SERVICE_DATE, cells), settings);
    if (date == null || !Moment.plausible(date)) {
      throw Malformed.value(format.mapping(), Field.SERVICE_DATE, cells, "is not a date");
    }
    return date;
  }

  @Nullable Moment moment(Field field, String[] cells, @Nullable LocalDate date, boolean whole)
      throws Malformed {
    if (TimeText.absent(format.mapping().of(field, cells))) {
      return null;
    }
    if (format.mapping().layout().inSeconds()
        && GROUPED.matcher(format.mapping().of(field, cells)).matches()) {
      throw Malformed.value(
          format.mapping(),
          field,
          cells,
          "has a thousands separator, so export the seconds as plain numbers");
    }
    TimeText text = timeText(field, cells);
    if (!whole && !text.hasSeconds() && counts.seconds) {
      throw Malformed.value(format.mapping(), field, cells, "is cut off by the end of the file");
    }
    try {
      Moment moment = Moment.of(text, date, settings, format.gtfsClock());
      if (Field.TIMES.contains(field)) {
        counts.saw(text);
      }
      return moment;
    } catch (DateTimeException e) {
      throw Malformed.value(format.mapping(), field, cells, e.getMessage() + advice(field, cells));
    }
  }

  /**
   * A clock time beside a service date may start again at midnight while the bus stands. Until its
   * day is known, it is kept on the arrival's clock.
   */
  static long departure(Moment first, @Nullable Moment departure) {
    if (departure == null || departure.doubt() != Visit.Doubt.NEXT_DAY) {
      return departure == null ? Times.NONE : departure.millis();
    }
    long day = Duration.ofDays(1).toMillis();
    long millis = departure.millis() + 1000L * (departure.offset() - first.offset());
    return millis + (first.millis() - millis > day / 2 ? day : 0);
  }

  private String advice(Field field, String[] cells) {
    return Field.TIMES.contains(field)
            && settings.clockNumbers().isEmpty()
            && TimeText.bareNumber(format.mapping().of(field, cells))
        ? " (for seconds after midnight use --set logs.clock-numbers=seconds, or else hhmmss)"
        : "";
  }

  private TimeText timeText(Field field, String[] cells) throws Malformed {
    try {
      return TimeText.parse(
          format.mapping().of(field, cells),
          format.dayFirst(),
          field == Field.SERVICE_DATE ? "" : settings.clockNumbers());
    } catch (DateTimeException e) {
      throw Malformed.value(
          format.mapping(), field, cells, "is not a date or time" + advice(field, cells));
    }
  }
}
