package io.linkcov.jobs.experiments.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.visit.Visit;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** Writes a city in the paper's in-out-stop layout, one file a day, with its true parameters. */
public final class CityFiles {
  public static final String LOGS = "logs";
  public static final String TRUE_LINK_TIMES = "true-link-times.csv";
  public static final String TRUE_CORRELATIONS = "true-correlations.csv";

  private static final String HEADER =
      "ID,OBUID,TRIP_ID,ROUTE_ID,ROUTE_NAME,ROUTESUB_ID,ROUTE_STA_ID,STOP_NAME,AD_FLAG,AD_TIME\n";

  private CityFiles() {}

  /** Returns the rows written. */
  public static long write(Storage storage, Path folder, SimulatedCity city) {
    Path logs = new Path(folder, LOGS);

    List<SimulatedCity.Line> lines = city.lines();
    Storage.unchecked(() -> writeTruth(storage, folder, lines));
    return IntStream.range(0, city.days())
        .parallel()
        .mapToLong(day -> Storage.unchecked(() -> writeDay(storage, logs, city, lines, day)))
        .sum();
  }

  private static long writeDay(
      Storage storage, Path logs, SimulatedCity city, List<SimulatedCity.Line> lines, int day)
      throws IOException {
    long rows = 0;
    try (Writer out = open(storage, new Path(logs, city.firstDate().plusDays(day) + ".csv"))) {
      out.write(HEADER);
      StringBuilder text = new StringBuilder();
      Map<LocalDate, String> dates = new HashMap<>();
      for (SimulatedCity.Line line : lines) {
        text.setLength(0);
        for (Visit visit : city.visits(line, day)) {
          row(text, ++rows, visit, 1, visit.times().local(visit.times().arrival()), dates);
          row(text, ++rows, visit, 0, visit.times().local(visit.times().departure()), dates);
        }
        out.append(text);
      }
    }
    return rows;
  }

  /** Takes the dates that have been written out before. */
  private static void row(
      StringBuilder text,
      long id,
      Visit visit,
      int flag,
      LocalDateTime time,
      Map<LocalDate, String> dates) {
    String route = visit.route().routeId();
    text.append(id).append(',').append(visit.vehicleId()).append(',').append(visit.tripId());
    text.append(',').append(route).append(",No. ").append(route).append(',');
    text.append(visit.route().direction()).append(',').append(visit.stopId()).append(',');
    text.append(visit.stopName()).append(',').append(flag).append(",\"");
    text.append(
        dates.computeIfAbsent(time.toLocalDate(), DateTimeFormatter.BASIC_ISO_DATE::format));
    clock(text.append(", "), time.toLocalTime().toSecondOfDay()).append("\"\n");
  }

  /** As HH:MM:SS, past 24 hours if need be. A formatter would take most of a large city's time. */
  static StringBuilder clock(StringBuilder text, long second) {
    long hour = second / 3600;
    text.append(hour < 10 ? "0" : "").append(hour).append(':');
    text.append(second / 600 % 6).append(second / 60 % 10).append(':');
    return text.append(second / 10 % 6).append(second % 10);
  }

  private static int writeTruth(Storage storage, Path folder, List<SimulatedCity.Line> lines)
      throws IOException {
    try (Writer times = open(storage, new Path(folder, TRUE_LINK_TIMES));
        Writer pairs = open(storage, new Path(folder, TRUE_CORRELATIONS))) {
      times.write("route_id,direction,link,mean,sd\n");
      pairs.write("route_id,direction,link_a,link_b,correlation\n");
      for (SimulatedCity.Line line : lines) {
        String route = line.route().routeId() + "," + line.route().direction();
        for (int a = 1; a <= line.links(); a++) {
          times.write(Text.format("%s,%d,%.1f,%.1f\n", route, a, line.mean(a), line.sd(a)));
          for (int b = a + 1; b <= line.links(); b++) {
            pairs.write(Text.format("%s,%d,%d,%.6f\n", route, a, b, line.correlation(a, b)));
          }
        }
      }
    }
    return lines.size();
  }

  static Writer open(Storage storage, Path file) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(storage.create(file), UTF_8));
  }
}
