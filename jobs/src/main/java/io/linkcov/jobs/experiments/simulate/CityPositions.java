package io.linkcov.jobs.experiments.simulate;

import io.linkcov.experiments.simulation.Receiver;
import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/**
 * Writes the GPS positions of a simulated city's buses, as flattened GTFS-Realtime with one file a
 * day.
 */
public final class CityPositions {
  public static final String FOLDER = "positions";

  private CityPositions() {}

  /** Takes the city's folder, and returns the rows written. */
  public static long write(Storage storage, Path output, SimulatedCity city, Receiver receiver) {
    return IntStream.range(0, city.days())
        .parallel()
        .mapToLong(
            day ->
                Storage.unchecked(
                    () -> writeDay(storage, new Path(output, FOLDER), city, receiver, day)))
        .sum();
  }

  private static long writeDay(
      Storage storage, Path folder, SimulatedCity city, Receiver receiver, int day)
      throws IOException {
    long rows = 0;
    try (Writer out =
        CityFiles.open(storage, new Path(folder, city.firstDate().plusDays(day) + ".csv"))) {
      out.write("trip_id,route_id,vehicle_id,timestamp,latitude,longitude\n");
      for (SimulatedCity.Line line : city.lines()) {
        for (Visit position : city.positions(line, day, receiver)) {
          Place place = Objects.requireNonNull(position.remarks().place());
          out.write(
              String.join(
                      ",",
                      position.tripId(),
                      position.route().routeId(),
                      position.vehicleId(),
                      String.valueOf(position.time() / 1000),
                      degrees(place.latitude()),
                      degrees(place.longitude()))
                  + "\n");
          rows++;
        }
      }
    }
    return rows;
  }

  private static String degrees(double value) {
    return BigDecimal.valueOf(Math.round(1e6 * value), 6).toPlainString();
  }
}
