package io.linkcov.jobs.input.time;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time as a log writes it.
 *
 * @param date absent for a clock time, which needs a service date
 * @param millis since the date's midnight, and past 24 hours for 25:10:00; -1 for a date alone
 * @param offset in seconds, where the text gives one
 * @param form what it looks like, in words
 */
public record TimeText(
    @Nullable LocalDate date,
    long millis,
    @Nullable Integer offset,
    boolean hasSeconds,
    String form) {
  private static final long DAY = 86_400_000;
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  private static final Set<String> NO_VALUE =
      Set.of("", "null", "na", "n/a", "#n/a", "nan", "nat", "none", "\\n", "-");
  private static final Pattern BARE_NUMBER = Pattern.compile("\\d{1,6}(\\.\\d{1,3})?");

  /** The letters stand for the digits of the year, month, day, hour, minute and second. */
  private static final String ISO_SHAPE = "aaaa-bb-cc dd:ee:ff";

  private static final String COMPACT_SHAPE = "aaaabbcc, dd:ee:ff";

  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)日?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  /** TransitMaster puts a 1 before a date. As an epoch time it would lie in 1973. */
  private static final Pattern CALENDAR_ID = Pattern.compile("1(19|20)\\d{6}(\\.0)?");

  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "(?:\\p{Alpha}+, )?(\\d\\d?)[-. ]*(\\p{Alpha}{3})\\p{Alpha}*[-.,"
              + " ]*(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("(?:\\p{Alpha}+, )?(\\p{Alpha}{3})\\p{Alpha}*\\.? +(\\d\\d?),? +(\\d{4})");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)[T_,:\\s\\h]*(上午|下午)?\\h*(?:(\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d))?|(\\d\\d)(\\d\\d)(\\d\\d)?)"
              + "(?:[.,:](\\d{1,9}))?\\h*(?:([ap])\\.?m\\.?)?\\h*(z|utc|gmt)?(?:([-+])(\\d\\d?):?(\\d\\d)?)?(?:\\[[\\w/+-]+])?");
  private static final Pattern EPOCH =
      Pattern.compile("(\\d{9,10}|\\d{13}|\\d{16}|\\d{19})([.,]\\d{1,9})?");
  private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}([.,]\\d{1,15})?");

  /**
   * Reads a date, a clock time or both.
   *
   * @param dayFirst how to read 03/04/2026
   * @throws DateTimeException if the text is no time
   */
  public static TimeText parse(String text, boolean dayFirst) {
    TimeText usual = usual(text);
    if (usual != null) {
      return usual;
    }
    if (text.length() == 10 && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return epoch(1000 * Long.parseLong(text));
    }
    if ((text.length() == 9 || text.length() == 11) && CALENDAR_ID.matcher(text).matches()) {
      return parse(text.substring(1, 9), dayFirst);
    }
    Matcher m = EPOCH.matcher(text);
    if (m.matches()) {
      int digits = Math.max(10, m.group(1).length());
      return epoch(new BigDecimal(text.replace(',', '.')).movePointRight(13 - digits).longValue());
    }
    m = SERIAL.matcher(text);
    if (m.matches()) {
      double days = Double.parseDouble(text.replace(',', '.'));
      // A spreadsheet's day fraction is rounded, so its last digits are noise.
      long millis = m.group(1) == null ? -1 : 1000 * Math.round(days % 1 * 86_400);
      return new TimeText(
          SPREADSHEET_EPOCH.plusDays((long) days), millis, null, true, "spreadsheet days");
    }
    m = YEAR_FIRST.matcher(text);
    if (m.lookingAt()) {
      return withClock(date(m.group(1), number(m, 2), number(m, 3)), text, m.end(), "year first");
    }
    m = COMPACT.matcher(text);
    if (m.lookingAt()) {
      return withClock(date(m.group(1), number(m, 2), number(m, 3)), text, m.end(), "compact");
    }
    m = YEAR_LAST.matcher(text);
    if (m.lookingAt()) {

      LocalDate date = date(m.group(4), number(m, dayFirst ? 3 : 1), number(m, dayFirst ? 1 : 3));
      return withClock(date, text, m.end(), dayFirst ? "day first" : "month first");
    }
    m = DAY_AND_NAME.matcher(text);
    if (m.lookingAt()) {
      return withClock(
          date(m.group(3), month(m.group(2)), number(m, 1)), text, m.end(), "month by name");
    }
    m = NAME_AND_DAY.matcher(text);
    if (m.lookingAt()) {
      return withClock(
          date(m.group(3), month(m.group(1)), number(m, 2)), text, m.end(), "month by name");
    }
    // Digits alone could as well be seconds since midnight.
    if (text.indexOf(':') < 0) {
      throw new DateTimeException(text);
    }
    return withClock(null, text, 0, "clock time");
  }

  private static TimeText epoch(long millis) {
    return new TimeText(LocalDate.ofEpochDay(millis / DAY), millis % DAY, 0, true, "epoch");
  }

  /** Whether the text says that there is no value. */
  public static boolean absent(String text) {
    return text.isEmpty()
        || (text.length() <= 4 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Reads a bare number as the clock time that {@code logs.clock-numbers} says it is. */
  public static TimeText parse(String text, boolean dayFirst, String clockNumbers) {
    if (clockNumbers.isEmpty() || !bareNumber(text)) {
      return parse(text, dayFirst);
    }
    long millis = new BigDecimal(text).movePointRight(3).longValue();
    int whole = (int) (millis / 1000);
    return clockNumbers.equals("seconds")
        ? new TimeText(
            null,
            millis(whole / 3600, 0, 0) + millis % 3_600_000,
            null,
            true,
            "seconds after midnight")
        : new TimeText(
            null,
            millis(whole / 10_000, whole / 100 % 100, whole % 100) + millis % 1000,
            null,
            true,
            "hhmmss");
  }

  public static boolean bareNumber(String text) {
    return BARE_NUMBER.matcher(text).matches();
  }

  /** Whether it is a clock time such as 25:10:00. */
  public boolean pastMidnight() {
    return date == null && millis >= DAY;
  }

  /** The two numbers of a date like 03/04/2026, whose order the text itself may not tell. */
  public static Optional<int[]> dayOrMonth(String text) {
    Matcher m = YEAR_LAST.matcher(text);
    return m.lookingAt() ? Optional.of(new int[] {number(m, 1), number(m, 3)}) : Optional.empty();
  }

  /** Whether it starts like 03.04.2026, which nearly everywhere has the day first. */
  public static boolean dotted(String text) {
    Matcher m = YEAR_LAST.matcher(text);
    return m.lookingAt() && m.group(2).equals(".");
  }

  /**
   * 2026-12-21, 2026-12-21 07:15:00 and the paper's 20261221, 07:15:00 are most of all logs, and
   * need no regular expression.
   */
  private static @Nullable TimeText usual(String text) {
    boolean compact =
        text.length() == COMPACT_SHAPE.length() && (text.startsWith("20") || text.startsWith("19"));
    String shape = compact ? COMPACT_SHAPE : ISO_SHAPE;
    boolean utc = text.length() == shape.length() + 1 && text.endsWith("Z");
    int length = utc ? shape.length() : text.length();
    if (length != 10 && length != shape.length()) {
      return null;
    }
    int[] parts = new int[6];
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      int part = shape.charAt(i) - 'a';
      if (part >= 0 && c >= '0' && c <= '9') {
        parts[part] = 10 * parts[part] + c - '0';
      } else if (part >= 0 || (c != shape.charAt(i) && (i != 10 || c != 'T'))) {
        return null;
      }
    }
    long millis = text.length() == 10 ? -1 : millis(parts[3], parts[4], parts[5]);
    return new TimeText(
        LocalDate.of(parts[0], parts[1], parts[2]),
        millis,
        utc ? 0 : null,
        true,
        compact ? "compact" : "year first");
  }

  private static TimeText withClock(@Nullable LocalDate date, String text, int from, String form) {
    if (from == text.length()) {
      return new TimeText(date, -1, null, true, form);
    }
    Matcher m = CLOCK.matcher(text).region(from, text.length());
    if (!m.matches()) {
      throw new DateTimeException(text);
    }
    int first = m.group(2) != null ? 2 : 5;
    int hour = number(m, first);
    String half = m.group(9) != null ? m.group(9) : m.group(1);
    if (half != null) {
      hour = hour % 12 + (half.matches("[pP]|下午") ? 12 : 0);
    }
    long fraction = m.group(8) == null ? 0 : Long.parseLong((m.group(8) + "00").substring(0, 3));
    Integer offset = m.group(10) == null ? null : 0;
    if (m.group(11) != null) {
      int sign = m.group(11).equals("-") ? -1 : 1;
      offset =
          ZoneOffset.ofHoursMinutes(sign * number(m, 12), sign * number(m, 13)).getTotalSeconds();
    }
    long millis = millis(hour, number(m, first + 1), number(m, first + 2)) + fraction;
    return new TimeText(date, millis, offset, m.group(first + 2) != null, form);
  }

  private static long millis(int hour, int minute, int second) {
    if (hour > 47 || minute > 59 || second > 60) {
      throw new DateTimeException("no such time of day");
    }
    return 1000L * (3600 * hour + 60 * minute + second);
  }

  private static LocalDate date(String year, int month, int day) {
    return LocalDate.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), month, day);
  }

  private static int month(String name) {
    int at = MONTHS.indexOf(name.toLowerCase(Locale.ROOT));
    return at < 0 ? 0 : at / 4 + 1;
  }

  private static int number(Matcher m, int group) {
    return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
  }
}
