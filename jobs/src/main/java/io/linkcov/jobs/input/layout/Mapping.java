package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Origin;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a header reads in one layout.
 *
 * @param columns each field's place in the header
 * @param lacking the names of the columns that the layout needs and the header lacks
 */
public record Mapping(
    LogLayout layout, List<String> header, Map<Field, Integer> columns, List<String> lacking)
    implements Serializable {

  /** The layout that explains the most of a header. The user's own column names come first. */
  public static Mapping best(
      List<LogLayout> layouts, List<String> header, Map<String, String> userColumns) {
    List<String> names = header.stream().map(Mapping::normalise).toList();
    return layouts.stream()
        // A header with a stop in it is a log of visits that lacks something, and no list of trips.
        .filter(
            layout ->
                !layout.listsTrips()
                    || Collections.disjoint(names, List.of("stopid", "tripstopsequence")))
        .map(layout -> of(layout, header, names, userColumns))
        .filter(mapping -> !mapping.layout.positions() || mapping.has(Field.LATITUDE))
        .filter(mapping -> !mapping.layout.tripUpdates() || mapping.has(Field.FEED_TIMESTAMP))
        .min(
            Comparator.<Mapping>comparingInt(mapping -> mapping.rank(userColumns))
                .thenComparing(BEST_FIRST))
        .orElseThrow();
  }

  /**
   * A stop log may give its stops' places too, so it goes before positions unless the user names
   * theirs.
   */
  private int rank(Map<String, String> userColumns) {
    if (!complete() || layout.listsTrips()) {
      return complete() ? 3 : 4;
    }
    boolean asked =
        Arrays.stream(Field.values())
            .anyMatch(
                field ->
                    field.onlyOfPositions()
                        && find(userColumns.getOrDefault(field.key(), "?")) >= 0);
    return !layout.live() ? 1 : asked && layout.positions() ? 0 : 2;
  }

  public static final Comparator<Mapping> BEST_FIRST =
      Comparator.<Mapping, Boolean>comparing(mapping -> !mapping.complete())
          .thenComparingInt(mapping -> -new HashSet<>(mapping.columns.values()).size());

  private static Mapping of(
      LogLayout layout, List<String> header, List<String> names, Map<String, String> userColumns) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      String name = userColumns.get(field.key());
      if (name != null && layout.takes(field) && names.contains(normalise(name))) {
        int exact = header.indexOf(name);
        columns.put(field, exact >= 0 ? exact : names.indexOf(normalise(name)));
      }
    }
    List<String> lacking = new ArrayList<>();
    for (LogLayout.Entry entry : layout.entries()) {
      entry.names().stream()
          .map(name -> names.indexOf(normalise(name)))
          .filter(index -> index >= 0)
          .findFirst()
          .ifPresent(index -> columns.putIfAbsent(entry.field(), index));
    }
    MeasuredColumns.prefer(names, userColumns, columns);
    // GTFS-Realtime names a trip by its id, start_date and start_time. Alone, start_time may be
    // anything.
    if (names.containsAll(List.of("startdate", "starttime"))
        && columns.containsKey(Field.TRIP_ID)) {
      columns.putIfAbsent(Field.TRIP_START_TIME, names.indexOf("starttime"));
    }
    Integer name = columns.get(Field.STOP_NAME);
    if (name != null) {
      columns.putIfAbsent(Field.STOP_ID, name);
    }
    for (LogLayout.Entry entry : layout.entries()) {
      if (entry.required() && !columns.containsKey(entry.field())) {
        lacking.add(userColumns.getOrDefault(entry.field().key(), entry.names().get(0)));
      }
    }
    if (!layout.listsTrips()) {
      needOne(layout, Field.TIMES, columns, lacking);
      needOne(
          layout,
          layout.positions()
              ? List.of(Field.TRIP_ID, Field.VEHICLE_ID, Field.VEHICLE_LABEL)
              : List.of(Field.TRIP_ID, Field.VEHICLE_ID),
          columns,
          lacking);
    }
    return new Mapping(layout, header, columns, lacking);
  }

  private static void needOne(
      LogLayout layout, List<Field> fields, Map<Field, Integer> columns, List<String> lacking) {
    List<String> names =
        layout.entries().stream()
            .filter(e -> fields.contains(e.field()))
            .map(e -> e.names().get(0))
            .toList();
    if (fields.stream().noneMatch(columns::containsKey)
        && names.stream().noneMatch(lacking::contains)) {
      lacking.add(String.join(" or ", names));
    }
  }

  /** Letter case, spaces and punctuation do not count in a column's name. */
  public static String normalise(String name) {
    StringBuilder letters = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(letters::appendCodePoint);
    return letters.isEmpty() ? name : letters.toString();
  }

  public Mapping without(Set<Field> unread) {
    Map<Field, Integer> read = new EnumMap<>(Field.class);
    read.putAll(columns);
    read.keySet().removeAll(unread);
    return new Mapping(layout, header, read, lacking);
  }

  /** The place of any column, or -1. */
  public int find(String column) {
    int exact = header.indexOf(column);
    return exact >= 0
        ? exact
        : header.stream().map(Mapping::normalise).toList().indexOf(normalise(column));
  }

  /** The place of the first column whose {@link #normalise plain} name fits a pattern, or -1. */
  public int matching(String names) {
    return IntStream.range(0, header.size())
        .filter(column -> normalise(header.get(column)).matches(names))
        .findFirst()
        .orElse(-1);
  }

  public boolean complete() {
    return lacking.isEmpty();
  }

  public boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** A field's text in a row, or nothing where the log or the row does not have it. */
  public String of(Field field, String[] cells) {
    Integer index = columns.get(field);
    return index == null || index >= cells.length ? "" : cells[index];
  }

  public String name(Field field) {
    return header.get(Objects.requireNonNull(columns.get(field)));
  }

  /** Refuses a header that lacks a column, or has one that is used twice. */
  public Mapping orRefuse(Origin origin) {
    if (header.size() > Limits.COLUMNS) {
      throw new UserError(
          origin + ": the header has more than the limit of " + Limits.COLUMNS + " columns.");
    }
    if (!complete()) {
      // A first line of data is no header, and may hold a card's number.
      List<String> found =
          header.stream()
              .map(name -> Text.quote(name.matches(".*\\d{5}.*") ? "..." : name))
              .toList();
      throw new UserError(
          Text.format(
              "%s: these columns are not those of a known layout: %s. The nearest, %s, also needs"
                  + " %s. %s",
              origin,
              Text.some(found, 30),
              layout.title(),
              String.join(", ", lacking),
              layout.positions()
                  ? "Positions need a latitude, a longitude, a position_time, and a trip_id or"
                      + " vehicle_id. Name yours like this: --set"
                      + " logs.columns.position_time=COLUMN. For a log of stops, let linkcov"
                      + " inspect suggest its columns."
                  : "Any log needs a route_id, a stop_id, an arrival_time, and a trip_id or"
                      + " vehicle_id. Name yours like this: --set logs.columns.stop_id=COLUMN, or"
                      + " let linkcov inspect suggest them."));
    }
    for (Field field : columns.keySet()) {
      if (Collections.frequency(header, name(field)) > 1) {
        throw new UserError(
            origin
                + ": the header has "
                + Text.quote(name(field))
                + " twice. Remove or rename one.");
      }
    }
    return this;
  }
}
