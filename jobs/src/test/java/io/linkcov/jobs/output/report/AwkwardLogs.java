package io.linkcov.jobs.output.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two days of a town whose names look like markup, and whose fits have every kind of hole. */
final class AwkwardLogs {
  static final String ROUTE = "../<b>紅1</b>";
  static final String ONE_LINK_ROUTE = "__proto__";
  static final List<String> STOPS =
      List.of(
          "臺北車站",
          "<img src=x onerror=alert(1)>",
          "{a|b} {c}",
          "</script><b>x</b>",
          "\"Quoted\" & 'not' \\",
          "積穗國中",
          "المحطة",
          "הנמל",
          "<b>終點</b>");

  /** Neither in the order of the clock nor in that of the alphabet. */
  static final String PERIODS = "periods=[\"whole 12:00\", \"holes 06:00\", \"quiet 21:00\"]";

  static final String FIRST_DAY = "2026-03-02";
  static final String SECOND_DAY = "2026-03-03";

  private final Random random = new Random(1);
  private final StringBuilder csv =
      new StringBuilder("route_id,trip_id,stop_id,stop_name,stop_sequence,arrival_time\n");

  private AwkwardLogs() {}

  static void write(Path file) throws IOException {
    AwkwardLogs logs = new AwkwardLogs();
    for (String day : List.of(FIRST_DAY, SECOND_DAY)) {
      LocalDateTime midnight = LocalDateTime.parse(day + "T00:00");
      for (int i = 0; i < 60; i++) {
        logs.trip(ROUTE, midnight.plusHours(12).plusMinutes(8L * i), stop -> true);
      }
      for (int i = 0; i < 16; i++) {
        // No trip measures both link 2 and link 6 alone, and none reaches link 8.
        int skipped = i % 2 == 0 ? 2 : 6;
        logs.trip(
            ROUTE,
            midnight.plusHours(6).plusMinutes(15L * i),
            stop -> stop != skipped && stop != 8);
        logs.trip(ONE_LINK_ROUTE, midnight.plusHours(12).plusMinutes(15L * i), stop -> stop < 2);
      }
      logs.trip(ROUTE, midnight.plusHours(22), stop -> true);
    }
    Files.writeString(file, logs.csv);
  }

  private void trip(String route, LocalDateTime start, IntPredicate logged) {
    LocalDateTime time = start;
    int traffic = random.nextInt(30);
    for (int stop = 0; stop < STOPS.size(); stop++) {
      if (logged.test(stop)) {
        csv.append(
            Stream.of(
                    route,
                    route + start,
                    route + stop,
                    STOPS.get(stop),
                    stop + 1,
                    DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time))
                .map(cell -> '"' + cell.toString().replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n")));
      }
      time = time.plusSeconds(60L + traffic + random.nextInt(30));
    }
  }

  /** The places of the long route's stops, all but the last. */
  static Path writeStops(Path file) throws IOException {
    return Files.write(
        file,
        Stream.concat(
                Stream.of("stop_id,stop_lat,stop_lon"),
                IntStream.range(0, STOPS.size() - 1)
                    .mapToObj(
                        stop ->
                            ROUTE
                                + stop
                                + ","
                                + (25 + 0.001 * stop * stop)
                                + ","
                                + (121.5 + 0.004 * stop)))
            .toList());
  }
}
