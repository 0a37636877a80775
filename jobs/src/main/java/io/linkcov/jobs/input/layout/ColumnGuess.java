package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.terminal.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      "stop|halt|arr[eê]t|parada|fermata|station|przyst|zast|остановк|站";
  private static final String NAME = "name|nom|naam|navn|namn|text|desc|назван|名";

  /** Words for each field, in several languages. A column goes to the first field that fits it. */
  private static final List<Map.Entry<Field, String>> WORDS =
      List.of(
          Map.entry(Field.ARRIVAL_TIME, "arr|ank|^an|llegada|chegada|aankomst|^in|прибыт|到"),
          Map.entry(Field.DEPARTURE_TIME, "d[eé]p|abf|^ab|salida|part|vertrek|avg|out|отправ|离|離"),
          Map.entry(Field.SERVICE_DATE, "dat|day|tag|jour|fecha|dia|дата|日"),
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

  /** The share of a column's values that must be times for it to be a column of times. */
  private static final double MOSTLY = 0.8;

  private enum Holds {
    TIMES,
    DATES,
    OTHER,
    NOTHING
  }

  private final List<String> header;
  private final List<String[]> rows;
  private final List<Holds> holds;
  private final Map<Field, Integer> chosen = new EnumMap<>(Field.class);
  private final Map<Field, String> doubts = new EnumMap<>(Field.class);

  private ColumnGuess(List<String> header, List<String[]> rows) {
    this.header = header;
    this.rows = rows;
    holds = IntStream.range(0, header.size()).mapToObj(this::holds).toList();
  }

  /** A block of settings, with a comment on each guess that is unsure. */
  public static String block(List<String> header, List<String[]> rows) {
    ColumnGuess guess = new ColumnGuess(header, rows);
    WORDS.forEach(entry -> guess.byName(entry.getKey(), Pattern.compile(entry.getValue())));
    guess.byValues();
    return guess.text();
  }

  private List<String> values(int column) {
    return rows.stream()
        .map(row -> column < row.length ? row[column] : "")
        .filter(value -> !TimeText.absent(value))
        .toList();
  }

  private Holds holds(int column) {
    List<Holds> each = values(column).stream().map(ColumnGuess::holds).toList();
    // A first line of data is no header, and may hold a card's number.
    if (each.isEmpty() || header.get(column).matches("(?i).*(\\d{5}|card).*|")) {
      return Holds.NOTHING;
    }
    return Stream.of(Holds.TIMES, Holds.DATES)
        .filter(kind -> Collections.frequency(each, kind) >= MOSTLY * each.size())
        .findFirst()
        .orElse(Holds.OTHER);
  }

  private static Holds holds(String value) {
    try {
      TimeText time = TimeText.parse(value, !value.matches("\\d\\d?/(1[3-9]|[23]\\d)/.*"));
      LocalDate date = time.date();
      if (value.matches("\\d{5}") || (date != null && !Moment.plausible(date))) {
        return Holds.OTHER;
      }
      return time.millis() > 0 ? Holds.TIMES : Holds.DATES;
    } catch (DateTimeException e) {
      return Holds.OTHER;
    }
  }

  /** The columns that are still free, with those that sound measured first. */
  private List<Integer> free(Predicate<Integer> fits) {
    return IntStream.range(0, header.size())
        .boxed()
        .filter(i -> !chosen.containsValue(i) && fits.test(i))
        .sorted(Comparator.comparing(i -> MeasuredColumns.soundsPlanned(header.get(i))))
        .toList();
  }

  private void byName(Field field, Pattern words) {
    // Long ids look like epoch times, so only text rules a column out as an id.
    Predicate<Integer> fits =
        i ->
            Field.TIMES.contains(field)
                ? holds.get(i) == Holds.TIMES
                : field == Field.SERVICE_DATE
                    ? holds.get(i) == Holds.DATES
                    : holds.get(i) == Holds.OTHER
                        || (holds.get(i) != Holds.NOTHING && values(i).get(0).matches("\\d+"));
    List<Integer> found =
        free(i -> fits.test(i) && words.matcher(Mapping.normalise(header.get(i))).find());
    if (!found.isEmpty()) {
      chosen.put(field, found.get(0));
      if (found.size() > 1) {
        doubts.put(field, "it could also be " + Text.quote(header.get(found.get(1))));
      } else if (Field.TIMES.contains(field)
          && MeasuredColumns.soundsPlanned(header.get(found.get(0)))) {
        doubts.put(field, "it may be the timetable's");
      }
    }
  }

  private void byValues() {
    if (Field.TIMES.stream().noneMatch(chosen::containsKey)) {
      List<Integer> times = free(i -> holds.get(i) == Holds.TIMES);
      take(chosen.containsKey(Field.EVENT_TYPE) ? Field.EVENT_TIME : Field.ARRIVAL_TIME, times);
    }
    take(Field.SERVICE_DATE, free(i -> holds.get(i) == Holds.DATES));
    // In a log by trip, the stop changes from row to row, the trip seldom, and the route least.
    List<Integer> ids =
        free(i -> holds.get(i) == Holds.OTHER && distinct(i) < values(i).size()).stream()
            .sorted(Comparator.comparingLong(this::changes).reversed())
            .toList();
    Integer name = chosen.get(Field.STOP_NAME);
    take(Field.STOP_ID, ids.stream().filter(id -> name == null || determines(id, name)).toList());
    if (!chosen.containsKey(Field.VEHICLE_ID)) {
      take(Field.TRIP_ID, ids);
    }
    take(Field.ROUTE_ID, ids.stream().sorted(Comparator.comparingLong(this::distinct)).toList());
  }

  /** Whether rows that agree in one column agree in the other, as ids and names do. */
  private boolean determines(int id, int name) {
    return rows.stream()
            .filter(row -> row.length > Math.max(id, name))
            .map(row -> List.of(row[id], row[name]))
            .distinct()
            .count()
        <= distinct(id);
  }

  private long distinct(int column) {
    return values(column).stream().distinct().count();
  }

  private long changes(int column) {
    List<String> values = values(column);
    return IntStream.range(1, values.size())
        .filter(i -> !values.get(i).equals(values.get(i - 1)))
        .count();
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
                    Text.printable(header.get(column)).replace("\\", "\\\\").replace("\"", "\\\""),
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
    return block.append("}").toString();
  }
}
