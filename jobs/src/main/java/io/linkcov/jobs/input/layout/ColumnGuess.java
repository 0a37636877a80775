package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.platform.terminal.Text;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Suggests {@code logs.columns} for an unknown layout, from names and values. Nothing applies it.
 */
public final class ColumnGuess {
  private static final String ROUTE =
      "route|line|linie|ligne|linea|línea|linha|lijn|linj|линия|маршрут|线路|路線";
  private static final String STOP =
      "stop|timepoint|geonode|halt|arr[eê]t|parada|fermata|station|przyst|zast|остановк|站";
  private static final String NAME = "name|nom|naam|navn|namn|text|desc|назван|名";

  /** Words for each field, in several languages. A column goes to the first field that fits it. */
  private static final List<Map.Entry<Field, String>> WORDS =
      List.of(
          Map.entry(Field.ARRIVAL_TIME, "arr|ank|^an|llegada|chegada|aankomst|^in(?!s)|прибыт|到"),
          Map.entry(Field.DEPARTURE_TIME, "d[eé]p|abf|^ab|salida|part|vertrek|avg|out|отправ|离|離"),
          Map.entry(Field.SERVICE_DATE, "dat|day|calendar|tag|jour|fecha|dia|дата|日"),
          Map.entry(Field.STOP_SEQUENCE, "seq|order|ordre|orden|folge|rang|volg|序"),
          Map.entry(Field.DIRECTION, "dir|richt|sens|sentido|направ|方向"),
          Map.entry(Field.EVENT_TYPE, "event|ereignis|flag"),
          Map.entry(
              Field.STOP_NAME, "(?=.*(" + NAME + "))(" + STOP + ")|(" + NAME + ").*(" + STOP + ")"),
          Map.entry(Field.STOP_ID, STOP),
          Map.entry(
              Field.TRIP_ID, "trip|fahrt|journey|course|viaje|viagem|corsa|^rit|^tur|^run|рейс|班次"),
          Map.entry(
              Field.VEHICLE_ID,
              "v[eé]h|bus|wagen|fahrzeug|fzg|coche|veic|voertuig|plate|fleet|борт|车|車"),
          Map.entry(Field.ROUTE_ID, ROUTE));

  /** A run is mostly a driver's day of work, so any other word for a trip goes first. */
  private static final Pattern VAGUE = Pattern.compile("^run.*");

  /** The fields that may well have one value in a whole file. */
  private static final Set<Field> MAY_BE_CONSTANT = Set.of(Field.ROUTE_ID, Field.DIRECTION);

  private final List<ColumnProfile> columns;
  private final List<String[]> rows;
  private final Map<Field, Integer> chosen = new EnumMap<>(Field.class);
  private final Map<Field, String> doubts = new EnumMap<>(Field.class);

  private ColumnGuess(List<String> header, List<String[]> rows) {
    this.rows = rows;
    columns =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    ColumnProfile.of(
                        header.get(column),
                        rows.stream().map(row -> column < row.length ? row[column] : "").toList()))
            .toList();
  }

  /** A block of settings, with a comment on each guess that is unsure. */
  public static String block(List<String> header, List<String[]> rows) {
    ColumnGuess guess = new ColumnGuess(header, rows);
    WORDS.forEach(entry -> guess.byOwnName(entry.getKey()));
    guess.byOwnName(Field.FEED_TIMESTAMP);
    WORDS.forEach(entry -> guess.byName(entry.getKey(), Pattern.compile(entry.getValue())));
    guess.byValues();
    return guess.text();
  }

  /** The columns that are still free, with those that sound measured first. */
  private List<Integer> free(Predicate<ColumnProfile> fits) {
    return IntStream.range(0, columns.size())
        .boxed()
        .filter(i -> !chosen.containsValue(i) && fits.test(columns.get(i)))
        .sorted(Comparator.comparing(i -> MeasuredColumns.soundsPlanned(columns.get(i).name())))
        .toList();
  }

  /** A plain arrival_time may have a measured twin, so times are weighed against their rivals. */
  private void byOwnName(Field field) {
    if (!Field.TIMES.contains(field)) {
      free(column -> column.namedAs(field) && column.holds() != ColumnProfile.Holds.NOTHING)
          .stream()
          .findFirst()
          .ifPresent(column -> chosen.put(field, column));
    }
  }

  private boolean fits(Field field, ColumnProfile column) {
    if (Field.TIMES.contains(field)) {
      return column.times();
    }
    if (field == Field.SERVICE_DATE) {
      return column.holds() == ColumnProfile.Holds.DATES;
    }
    if (field == Field.EVENT_TYPE) {
      // A log with a column for each of the two times has no events.
      return column.holds() == ColumnProfile.Holds.OTHER
          && column.distinct() > 1
          && !column.plainName().contains("cancel")
          && !column.numbersRows()
          && !chosen.containsKey(Field.ARRIVAL_TIME)
          && !chosen.containsKey(Field.DEPARTURE_TIME);
    }
    return column.canName()
        && (column.distinct() > 1 || MAY_BE_CONSTANT.contains(field))
        && (!column.numbersRows() || field == Field.STOP_NAME);
  }

  private void byName(Field field, Pattern words) {
    if (chosen.containsKey(field)) {
      return;
    }
    List<Integer> found =
        free(column -> fits(field, column) && words.matcher(column.plainName()).find()).stream()
            .sorted(Comparator.comparingInt(i -> rank(field, columns.get(i))))
            .toList();
    if (!found.isEmpty()) {
      chosen.put(field, found.get(0));
      if (found.size() > 1) {
        doubts.put(field, "it could also be " + Text.quote(columns.get(found.get(1)).name()));
      } else if (Field.TIMES.contains(field)
          && MeasuredColumns.soundsPlanned(columns.get(found.get(0)).name())) {
        doubts.put(field, "it may be the timetable's");
      }
    }
  }

  /** The lower, the likelier. */
  private static int rank(Field field, ColumnProfile column) {
    if (Field.TIMES.contains(field)) {
      return MeasuredColumns.soundsPlanned(column.name())
          ? 3
          : MeasuredColumns.soundsMeasured(column.name()) ? 0 : column.namedAs(field) ? 1 : 2;
    }
    return VAGUE.matcher(column.plainName()).matches() ? 2 : column.namedAsId() ? 0 : 1;
  }

  private void byValues() {
    if (Field.TIMES.stream().noneMatch(chosen::containsKey)) {
      take(
          chosen.containsKey(Field.EVENT_TYPE) ? Field.EVENT_TIME : Field.ARRIVAL_TIME,
          free(ColumnProfile::times));
    }
    take(Field.SERVICE_DATE, free(column -> column.holds() == ColumnProfile.Holds.DATES));
    // In a log by trip, the stop changes from row to row, the trip seldom, and the route least.
    List<Integer> ids =
        free(
                column ->
                    column.canName()
                        && column.holds() == ColumnProfile.Holds.OTHER
                        && column.distinct() < column.values().size())
            .stream()
            .sorted(Comparator.comparingLong(i -> -columns.get(i).changes()))
            .toList();
    List<Integer> varying = ids.stream().filter(i -> columns.get(i).distinct() > 1).toList();
    Integer name = chosen.get(Field.STOP_NAME);
    take(
        Field.STOP_ID,
        varying.stream().filter(id -> name == null || determines(id, name)).toList());
    if (!chosen.containsKey(Field.VEHICLE_ID)) {
      take(Field.TRIP_ID, varying);
    }
    // A file may be one route's. Where the names are words, a constant is more likely something
    // else.
    take(
        Field.ROUTE_ID,
        ids.stream()
            .filter(
                i ->
                    varying.contains(i)
                        || columns.get(i).plainName().matches("(c|v|f|col|column|field)?\\d+"))
            .sorted(Comparator.comparingLong(i -> columns.get(i).distinct()))
            .toList());
  }

  /** Whether rows that agree in one column agree in the other, as ids and names do. */
  private boolean determines(int id, int name) {
    return rows.stream()
            .filter(row -> row.length > Math.max(id, name))
            .map(row -> List.of(row[id], row[name]))
            .distinct()
            .count()
        <= columns.get(id).distinct();
  }

  private void take(Field field, List<Integer> candidates) {
    Optional<Integer> first = candidates.stream().filter(i -> !chosen.containsValue(i)).findFirst();
    if (first.isPresent() && chosen.putIfAbsent(field, first.get()) == null) {
      doubts.put(field, "guessed from its values alone");
    }
  }

  private String text() {
    StringBuilder block = new StringBuilder("logs.columns {\n");
    chosen.forEach(
        (field, column) ->
            block.append(
                Text.format(
                    "  %s = \"%s\"%s\n",
                    field.key(),
                    Text.printable(columns.get(column).name())
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\""),
                    doubts.containsKey(field) ? "  # unsure: " + doubts.get(field) : "")));
    for (List<Field> needed :
        List.of(
            List.of(Field.ROUTE_ID),
            List.of(Field.STOP_ID, Field.STOP_NAME),
            Field.TIMES,
            List.of(Field.TRIP_ID, Field.VEHICLE_ID))) {
      if (needed.stream().noneMatch(chosen::containsKey)) {
        block.append("  # ").append(needed.get(0).key()).append(" is needed, and was not found\n");
      }
    }
    block.append("}");
    if (Field.TIMES.stream()
        .flatMap(field -> Stream.ofNullable(chosen.get(field)))
        .anyMatch(column -> columns.get(column).holds() == ColumnProfile.Holds.SECONDS)) {
      block.append(
          Text.format(
              "\nlogs.clock-numbers = %s  # unsure: guessed from the times' values",
              clockNumbers()));
    }
    return block.toString();
  }

  /** Seconds after midnight soon have minutes or seconds over 59, and hhmmss never has. */
  private String clockNumbers() {
    boolean digits =
        Field.TIMES.stream()
            .flatMap(field -> Stream.ofNullable(chosen.get(field)))
            .flatMap(column -> columns.get(column).values().stream())
            .allMatch(value -> value.matches("\\d{0,2}[0-5]\\d[0-5]\\d|\\d{1,3}"));
    return digits ? "hhmmss" : "seconds";
  }
}
