package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.platform.terminal.Text;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rule that {@code arrival_time} is the timetable's where {@code actual_arrival} is beside it.
 */
public final class MeasuredColumns {
  private static final String MEASURED = "(actual|act|observed|obs|measured|real|recorded)";
  private static final Map<Field, String> EVENTS =
      Map.of(Field.ARRIVAL_TIME, "arr(ival|ive)?", Field.DEPARTURE_TIME, "dep(arture|art)?");
  private static final String TIME = "(time|timestamp|datetime|ts)?";

  private static final Pattern SOUNDS_MEASURED =
      Pattern.compile(
          "(?!.*(delay|dwell|headway|travel|run|trip|load|dur))(?=.*(actual|observed|measured|^real|^act|^ist)).*(arr|dep|time|ankunft|abfahrt).*|at[ad]");
  private static final Pattern SOUNDS_PLANNED =
      Pattern.compile(
          ".*(sched|plan|aimed|predict|expected|estimated|^soll).*|[se]t[ad]|ankunftszeit|abfahrtszeit");

  private MeasuredColumns() {}

  /**
   * Takes the measured columns. A time without a measured twin is then the timetable's, and goes.
   */
  static void prefer(
      List<String> names, Map<String, String> userColumns, Map<Field, Integer> columns) {
    Map<Field, Integer> measured = new EnumMap<>(Field.class);
    EVENTS.forEach(
        (field, event) -> {
          Pattern twin =
              Pattern.compile(MEASURED + event + TIME + "|" + event + TIME + MEASURED + TIME);
          IntStream.range(0, names.size())
              .filter(i -> twin.matcher(names.get(i)).matches())
              .findFirst()
              .ifPresent(i -> measured.put(field, i));
        });
    if (measured.isEmpty() || EVENTS.keySet().stream().noneMatch(columns::containsKey)) {
      return;
    }
    for (Field field : EVENTS.keySet()) {
      if (!names.contains(Mapping.normalise(userColumns.getOrDefault(field.key(), "?")))) {
        columns.compute(field, (same, before) -> measured.get(field));
      }
    }
  }

  static boolean soundsMeasured(String column) {
    return SOUNDS_MEASURED.matcher(Mapping.normalise(column)).matches();
  }

  static boolean soundsPlanned(String column) {
    return SOUNDS_PLANNED.matcher(Mapping.normalise(column)).matches();
  }

  /** Why the columns that are read as times may be the wrong ones, if they may. */
  public static Optional<String> doubt(Mapping mapping) {
    List<String> read = Field.TIMES.stream().filter(mapping::has).map(mapping::name).toList();
    List<String> measured =
        mapping.header().stream().filter(MeasuredColumns::soundsMeasured).toList();
    String reads = "it is read by " + String.join(" and ", read);
    if (!read.isEmpty() && !measured.isEmpty() && Collections.disjoint(read, measured)) {
      return Optional.of(reads + ", and not by " + Text.some(measured, 4));
    }
    boolean planned =
        read.stream()
            .anyMatch(
                name ->
                    soundsPlanned(name)
                        && !(Mapping.normalise(name).endsWith("szeit")
                            && mapping.find("AN_PROGNOSE") < 0));
    return planned ? Optional.of(reads) : Optional.empty();
  }
}
