package io.linkcov.jobs.platform.settings;

import com.typesafe.config.ConfigUtil;
import io.linkcov.numeric.RandomStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How logs are read. Text that is left to be detected is empty.
 *
 * @param columns the user's column names, by the stop-visits name that each stands for
 * @param keep for each column, the values of the rows to use, in lower case
 * @param feed absent without {@code --gtfs}, and then positions are not read
 */
public record LogSettings(
    @Nullable ZoneId zone,
    boolean inUtc,
    boolean usesDirection,
    String encoding,
    String dateOrder,
    SortedMap<String, String> columns,
    SortedSet<String> arrivalEvents,
    SortedSet<String> departureEvents,
    SortedSet<String> otherEvents,
    String clockNumbers,
    String clock,
    SortedMap<String, SortedSet<String>> keep,
    SortedMap<String, SortedSet<String>> drop,
    int revision,
    double maxMalformedShare,
    @Nullable FeedZone feed)
    implements Serializable {

  /** The zone that the GTFS feeds name, if they name one. */
  public record FeedZone(@Nullable ZoneId zone) implements Serializable {}

  static LogSettings of(Values values) {
    SortedMap<String, String> columns = new TreeMap<>();
    for (String field : Overrides.DEFAULTS.getObject("logs.columns").keySet()) {
      columns.put(field, values.text("logs.columns." + field));
    }
    columns.values().removeIf(String::isEmpty);
    String zone = values.text("time-zone");
    String encoding = values.text("logs.encoding");
    return new LogSettings(
        zone.isEmpty()
            ? null
            : values.get("time-zone", "a zone such as Europe/Zurich", c -> ZoneId.of(zone)),
        values.flag("logs.utc"),
        values.flag("logs.use-direction"),
        encoding.equals("auto")
            ? ""
            : values.get(
                "logs.encoding",
                "auto or an encoding such as GBK",
                c -> Charset.forName(encoding).name()),
        values.choice("logs.date-order", "auto", "dmy", "mdy").replace("auto", ""),
        columns,
        lowerCase(values.texts("logs.arrival-events")),
        lowerCase(values.texts("logs.departure-events")),
        lowerCase(values.texts("logs.other-events")),
        values.choice("logs.clock-numbers", "none", "seconds", "hhmmss").replace("none", ""),
        values.choice("logs.clock", "auto", "gtfs", "wall").replace("auto", ""),
        filter(values, "logs.keep"),
        filter(values, "logs.drop"),
        values.whole("logs.revision", 0, Integer.MAX_VALUE),
        values.number("logs.max-malformed-share", 0, 1),
        null);
  }

  public LogSettings with(@Nullable FeedZone given) {
    return changed(zone, inUtc, clockNumbers, given);
  }

  /** Positions mostly come in UTC, so the feed's zone stands in for the setting. */
  public LogSettings ofPositions(boolean utcColumn) {
    return changed(
        zone != null || feed == null ? zone : feed.zone, inUtc || utcColumn, clockNumbers, feed);
  }

  /** For a layout whose times are seconds after midnight, unless the user says otherwise. */
  public LogSettings inSeconds() {
    return changed(zone, inUtc, clockNumbers.isEmpty() ? "seconds" : clockNumbers, feed);
  }

  private LogSettings changed(
      @Nullable ZoneId newZone, boolean utc, String numbers, @Nullable FeedZone newFeed) {
    return new LogSettings(
        newZone,
        utc,
        usesDirection,
        encoding,
        dateOrder,
        columns,
        arrivalEvents,
        departureEvents,
        otherEvents,
        numbers,
        clock,
        keep,
        drop,
        revision,
        maxMalformedShare,
        newFeed);
  }

  /** That of a file with positions. */
  public String positionsFingerprint() {
    return fingerprint() + (feed == null ? " without a feed" : " in " + ofPositions(false).zone);
  }

  /**
   * Whether a file with this fingerprint need not be read again. Positions outlast a run without a
   * feed.
   */
  public boolean readAlike(String other) {
    return other.equals(fingerprint())
        || (feed == null ? other.startsWith(fingerprint()) : other.equals(positionsFingerprint()));
  }

  private static SortedMap<String, SortedSet<String>> filter(Values values, String key) {
    return values.get(
        key,
        "columns with their values, such as { status = [measured] }",
        config -> {
          SortedMap<String, SortedSet<String>> columns = new TreeMap<>();
          for (var entry : config.getConfig(key).entrySet()) {
            Object given = entry.getValue().unwrapped();
            List<?> items = given instanceof List<?> list ? list : List.of(given);
            Values.require(!items.isEmpty());
            columns.put(
                String.join(".", ConfigUtil.splitPath(entry.getKey())),
                lowerCase(items.stream().map(String::valueOf).toList()));
          }
          return columns;
        });
  }

  private static SortedSet<String> lowerCase(List<String> words) {
    return words.stream()
        .map(word -> word.toLowerCase(Locale.ROOT))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Changes whenever the same file would give other visits, so that it is read again. */
  public String fingerprint() {
    // The flags add nothing at their defaults, so that a store's files keep their fingerprints.
    String all =
        List.of(String.valueOf(zone), encoding, dateOrder, columns, arrivalEvents, departureEvents)
            // Files that were read as mdy when dotted dates ignored it are read again.
            + (dateOrder.equals("mdy") ? " dots too" : "")
            + (inUtc ? " utc" : "")
            + (usesDirection ? "" : " undirected")
            + (otherEvents.equals(Set.of("pra", "prd")) ? "" : " other " + otherEvents)
            + clockNumbers
            + clock
            + (keep.isEmpty() && drop.isEmpty() ? "" : " rows " + keep + drop)
            + (revision == 0 ? "" : " revision " + revision);
    return Long.toHexString(RandomStream.child(0, all));
  }
}
