package io.linkcov.jobs.experiments.simulate;

import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.visit.Place;
import java.io.IOException;
import java.io.Writer;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * Writes a simulated city's GTFS feed. Its timetable allows the same time all day, as a careless
 * one would.
 */
public final class CityFeed {
  public static final String FOLDER = "gtfs";

  /** The timetable's time over the mean time outside the rush hours. */
  private static final double ALLOWANCE = 1.15;

  private static final int LINKS_BETWEEN_TIMING_POINTS = 6;

  private interface Content {
    void write(Writer out) throws IOException;
  }

  private final Storage storage;
  private final Path folder;
  private final SimulatedCity city;
  private final List<SimulatedCity.Line> lines;

  private CityFeed(Storage storage, Path folder, SimulatedCity city) {
    this.storage = storage;
    this.folder = folder;
    this.city = city;
    lines = city.lines();
  }

  /** Takes the city's folder. */
  public static void write(Storage storage, Path output, SimulatedCity city) {
    CityFeed feed = new CityFeed(storage, new Path(output, FOLDER), city);
    feed.table(
        "agency",
        "agency_name,agency_url,agency_timezone",
        out -> out.write("Simulated city,https://example.org,Etc/UTC\n"));
    feed.table("routes", "route_id,route_short_name,route_type", feed::routes);
    feed.table("calendar_dates", "service_id,date,exception_type", feed::dates);
    feed.table("stops", "stop_id,stop_name,stop_lat,stop_lon", feed::stops);
    feed.table("trips", "route_id,service_id,trip_id,direction_id", out -> feed.trips(out, false));
    feed.table(
        "stop_times",
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint",
        out -> feed.trips(out, true));
  }

  private void table(String name, String header, Content content) {
    Storage.unchecked(
        () -> {
          try (Writer out = CityFiles.open(storage, new Path(folder, name + ".txt"))) {
            out.write(header + "\n");
            content.write(out);
          }
          return name;
        });
  }

  private void routes(Writer out) throws IOException {
    for (int route = 1; route <= city.routes(); route++) {
      out.write(route + "," + route + ",3\n");
    }
  }

  private void dates(Writer out) throws IOException {
    for (int day = 0; day < city.days(); day++) {
      out.write(
          day
              + ","
              + DateTimeFormatter.BASIC_ISO_DATE.format(city.firstDate().plusDays(day))
              + ",1\n");
    }
  }

  private void stops(Writer out) throws IOException {
    Set<String> written = new HashSet<>();
    for (SimulatedCity.Line line : lines) {
      for (int stop = 0; stop <= line.links(); stop++) {
        if (written.add(city.stopId(line, stop))) {
          Place place = city.place(line, stop);
          out.write(
              Text.format(
                  "%s,%s,%.6f,%.6f\n",
                  city.stopId(line, stop),
                  city.stopName(line, stop),
                  place.latitude(),
                  place.longitude()));
        }
      }
    }
  }

  private void trips(Writer out, boolean asCalls) throws IOException {
    for (SimulatedCity.Line line : lines) {
      for (int day = 0; day < city.days(); day++) {
        for (int trip = 0; trip < city.tripsPerDay(); trip++) {
          String id = city.tripId(line, day, trip);
          if (asCalls) {
            calls(out, line, id, city.dueAt(trip));
          } else {
            out.write(
                line.route().routeId()
                    + ","
                    + day
                    + ","
                    + id
                    + ","
                    + line.route().direction()
                    + "\n");
          }
        }
      }
    }
  }

  private void calls(Writer out, SimulatedCity.Line line, String trip, int start)
      throws IOException {
    StringBuilder text = new StringBuilder();
    double usual = 0;
    for (int stop = 0; stop <= line.links(); stop++) {
      usual += stop == 0 ? 0 : line.mean(stop);
      long due = start + 60 * Math.round(ALLOWANCE * usual / 60);
      boolean timed = stop % LINKS_BETWEEN_TIMING_POINTS == 0 || stop == line.links();
      text.append(trip).append(',');
      if (timed) {
        CityFiles.clock(CityFiles.clock(text, due).append(','), due);
      }
      text.append(timed ? "," : ",,").append(city.stopId(line, stop)).append(',').append(stop + 1);
      text.append(timed ? ",1\n" : ",0\n");
    }
    out.append(text);
  }
}
