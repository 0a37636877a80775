package io.linkcov.jobs.input.workbook;

import io.linkcov.jobs.input.bytes.NumberText;
import io.linkcov.jobs.platform.terminal.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell's value as text. Times come from what a cell holds, so its format loses no seconds.
 *
 * @param texts those that cells share, by their numbers
 * @param timeStyles for each style, whether it shows a number as a time
 */
record CellText(List<String> texts, List<Boolean> timeStyles, boolean from1904) {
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

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Pattern ISO_TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d+)?)(Z|[-+]\\d\\d:\\d\\d)?");
  private static final Pattern ISO_DURATION =
      Pattern.compile("PT(\\d{1,2})H(\\d\\d?)M(\\d\\d?(?:\\.\\d+)?)S");

  /** Takes a cell's attributes t and s. */
  String of(String type, String style, String value) throws IOException {
    try {
      return switch (value.isBlank() ? "str" : type) {
        case "s" -> texts.get(Integer.parseInt(value.strip()));
        case "b" -> String.valueOf(value.strip().matches("1|true"));
        case "d" -> isoTime(value.strip());
        case "", "n" ->
            NUMBER.matcher(value.strip()).matches()
                ? number(new BigDecimal(value.strip()), style)
                : value;
        default -> value;
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw XmlPart.damaged(e);
    }
  }

  private String number(BigDecimal number, String style) {
    double value = number.doubleValue();
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    if (index < timeStyles.size() && timeStyles.get(index) && value >= 0 && value <= LAST_DAY) {
      Duration time = Duration.ofMillis(Math.round(value * DAY_MILLIS));
      return value < CLOCK_DAYS ? clock(time) : dated(from1904 ? MAC_ZERO : ZERO, time);
    }
    if (Math.abs(value) >= Math.pow(10, DIGITS) || Math.abs(number.scale()) > 2 * DIGITS) {
      return Text.format("%.5E", value);
    }
    return NumberText.of(number.round(new MathContext(DIGITS)));
  }

  /** Excel writes 10:00:00 as 09:59:59.99999999999, and a time from 24:00 on as a duration. */
  private static String isoTime(String value) {
    Matcher duration = ISO_DURATION.matcher(value);
    if (duration.matches()) {
      return clock(rounded(duration, 1));
    }
    Matcher time = ISO_TIME.matcher(value);
    try {
      return !time.matches()
          ? value
          : (time.group(1) == null
                  ? clock(rounded(time, 2))
                  : dated(LocalDate.parse(time.group(1)), rounded(time, 2)))
              + Objects.toString(time.group(5), "");
    } catch (DateTimeException e) {
      // Its row is counted as malformed.
      return value;
    }
  }

  private static Duration rounded(Matcher parts, int hours) {
    return Duration.ofHours(Integer.parseInt(parts.group(hours)))
        .plusMinutes(Integer.parseInt(parts.group(hours + 1)))
        .plusMillis(Math.round(1000 * Double.parseDouble(parts.group(hours + 2))));
  }

  private static String clock(Duration time) {
    return Text.format(
        "%02d:%02d:%02d.%03d",
        time.toHours(), time.toMinutesPart(), time.toSecondsPart(), time.toMillisPart());
  }

  private static String dated(LocalDate day, Duration time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(day.atStartOfDay().plus(time));
  }
}
