package io.linkcov.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;

/** Logs of two routes, with six trips of three stops on each day. */
public final class SmallLogs {
  public static final String HEADER = "route_id,trip_id,stop_id,arrival_time\n";
  public static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

  private SmallLogs() {}

  /** One route's 18 rows of a day, counted from Monday. Its last stop's times may be off. */
  public static String rows(int route, int day, int secondsOff) {
    Random random = new Random(31L * route + day);
    StringBuilder text = new StringBuilder();
    for (int trip = 0; trip < 6; trip++) {
      LocalDateTime time = MONDAY.plusDays(day).atTime(11, 0, 7).plusMinutes(20L * trip);
      for (String stop : List.of("A", "B", "C")) {
        text.append(
            "%d,t%d,%s%1$d,%s\n"
                .formatted(
                    route,
                    trip,
                    stop,
                    DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                        time.plusSeconds(stop.equals("C") ? secondsOff : 0))));
        time = time.plusSeconds(220 + random.nextInt(40));
      }
    }
    return text.toString();
  }

  public static String rows(int day) {
    return rows(1, day, 0) + rows(2, day, 0);
  }

  /** Each version of a file gets a later time of change. */
  public static Path write(Path file, String rows) throws IOException {
    long changed = Files.exists(file) ? Files.getLastModifiedTime(file).toMillis() + 1000 : 1000;
    Files.createDirectories(file.getParent());
    return Files.setLastModifiedTime(
        Files.writeString(file, HEADER + rows), FileTime.fromMillis(changed));
  }
}
