package io.linkcov.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A made feed, and the log of buses that run to it from Monday 2 March 2026. Each route has eight
 * links, and every second stop is a timing point. A link's time has an sd of 8 s, and includes a
 * dwell of 15 s.
 */
public final class ScheduledCity {
  public static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  private static final int DWELL = 15;

  private final Random random = new Random(1);
  private final int days;
  private final Map<String, Predicate<LocalDate>> services = new HashMap<>();
  private final List<String> calendar =
      lines(
          "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date");
  private final List<String> exceptions = lines("service_id,date,exception_type");
  private final List<Trips> all = new ArrayList<>();

  /** Some trips of one route and service, half an hour apart. Its fields may be changed. */
  public static final class Trips {
    final String route;
    final String service;
    public int firstMinute = 600;
    public int count = 8;

    /** The seconds that the timetable allows for a link, and that a bus needs. */
    public int allowed = 140;

    public ToDoubleFunction<LocalDate> needed = date -> 130;
    public int late = 20;
    public int firstStop = 0;
    public int lastStop = 8;

    /** The share of early buses that wait at a timing point. */
    public double holding = 0;

    public boolean arrivalsOnly;
    public boolean departuresOnly;
    public boolean ownIds;
    public boolean byHeadway;
    public boolean inFeed = true;

    /** The layover before the same bus's next trip, where trips are in blocks. */
    public int blockLayover = -1;

    Trips(String route, String service) {
      this.route = route;
      this.service = service;
    }

    String id(int trip) {
      return route + "-" + service + "-" + firstMinute + "-" + (byHeadway ? 0 : trip);
    }

    int due(int trip, int stop) {
      int every = blockLayover < 0 ? 1800 : allowed * (lastStop - firstStop) + blockLayover;
      return 60 * firstMinute + every * trip + allowed * (stop - firstStop);
    }
  }

  public ScheduledCity(int days) {
    this.days = days;
    service("week", "1111100", "2026-02-01", "2026-04-30");
  }

  private static List<String> lines(String header) {
    return new ArrayList<>(List.of(header));
  }

  /** Takes a digit for each day from Monday on. */
  public void service(String id, String weekdays, String from, String to) {
    calendar.add(
        id
            + ","
            + String.join(",", weekdays.split("", 7))
            + ","
            + from.replace("-", "")
            + ","
            + to.replace("-", ""));
    services.put(
        id,
        date ->
            weekdays.charAt(date.getDayOfWeek().getValue() - 1) == '1'
                && !date.isBefore(LocalDate.parse(from))
                && !date.isAfter(LocalDate.parse(to)));
  }

  /** One service runs in the place of another on some dates. */
  public void replace(String service, String by, String... dates) {
    for (String date : dates) {
      exceptions.addAll(
          List.of(
              service + "," + date.replace("-", "") + ",2",
              by + "," + date.replace("-", "") + ",1"));
      services.put(service, services.get(service).and(day -> !day.toString().equals(date)));
      services.put(
          by, services.getOrDefault(by, day -> false).or(day -> day.toString().equals(date)));
    }
  }

  public void trips(String route, String service, Consumer<Trips> changes) {
    Trips trips = new Trips(route, service);
    changes.accept(trips);
    all.add(trips);
  }

  /** Writes the folder {@code gtfs}. */
  public Path feed(Path folder) throws IOException {
    Path feed = Files.createDirectories(folder.resolve("gtfs"));
    List<String> trips = lines("route_id,service_id,trip_id,direction_id,block_id");
    List<String> times =
        lines("trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint");
    List<String> headways = lines("trip_id,start_time,end_time,headway_secs");
    Set<String> stops = new TreeSet<>();
    for (Trips some : all) {
      for (int trip = 0; some.inFeed && trip < (some.byHeadway ? 1 : some.count); trip++) {
        trips.add(
            some.route
                + ","
                + some.service
                + ","
                + some.id(trip)
                + ",0,"
                + (some.blockLayover < 0 ? "" : some.route + "-block"));
        for (int stop = some.firstStop; stop <= some.lastStop; stop++) {
          String due = clock(some.due(trip, stop));
          times.add(
              some.id(trip)
                  + ","
                  + due
                  + ","
                  + due
                  + ","
                  + some.route
                  + stop
                  + ","
                  + (stop + 1)
                  + ","
                  + (1 - stop % 2));
          stops.add(some.route + stop + ",Stop " + stop + "," + (46 + 0.004 * stop) + ",6");
        }
      }
      if (some.byHeadway) {
        headways.add(
            some.id(0)
                + ","
                + clock(some.due(0, 0))
                + ","
                + clock(some.due(some.count, 0))
                + ",1800");
      }
    }
    Files.write(feed.resolve("trips.txt"), trips);
    Files.write(feed.resolve("stop_times.txt"), times);
    Files.write(feed.resolve("frequencies.txt"), headways);
    Files.write(feed.resolve("calendar.txt"), calendar);
    Files.write(feed.resolve("calendar_dates.txt"), exceptions);
    Files.writeString(
        feed.resolve("agency.txt"),
        "agency_id,agency_name,agency_url,agency_timezone\nA,Made,https://example.org,Etc/UTC\n");
    Files.writeString(
        feed.resolve("stops.txt"),
        "stop_id,stop_name,stop_lat,stop_lon\n" + String.join("\n", stops) + "\n");
    Files.writeString(
        feed.resolve("routes.txt"),
        "route_id,agency_id,route_short_name,route_type\n"
            + all.stream()
                .filter(some -> some.inFeed)
                .map(some -> some.route + ",A," + some.route + ",3\n")
                .distinct()
                .collect(Collectors.joining()));
    return feed;
  }

  private static String clock(int second) {
    return "%02d:%02d:%02d".formatted(second / 3600, second / 60 % 60, second % 60);
  }

  /** A log without service dates. */
  public Path log(Path file) throws IOException {
    return log(
        file,
        (id, trips) ->
            stop -> trips.due(Integer.parseInt(id.substring(id.lastIndexOf('/') + 1)), stop));
  }

  /** Takes, for a trip's id with a slash and its number, when it is due at each stop. */
  public Path log(Path file, BiFunction<String, Trips, IntUnaryOperator> timetable)
      throws IOException {
    List<String> rows =
        lines("route_id,direction,trip_id,vehicle_id,stop_id,arrival_time,departure_time");
    for (Trips some : all) {
      MONDAY
          .datesUntil(MONDAY.plusDays(days))
          .filter(services.get(some.service))
          .forEach(
              date -> {
                for (int trip = 0; trip < some.count; trip++) {
                  drive(some, trip, date, timetable.apply(some.id(trip) + "/" + trip, some), rows);
                }
              });
    }
    return Files.write(file, rows);
  }

  private void drive(
      Trips some, int trip, LocalDate date, IntUnaryOperator due, List<String> rows) {
    DoubleFunction<String> time =
        second ->
            date.atStartOfDay()
                .plusSeconds(Math.round(second))
                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    double left = due.applyAsInt(some.firstStop) + some.late + 20 * random.nextGaussian();
    double came = left;
    for (int stop = some.firstStop; stop <= some.lastStop; stop++) {
      if (stop > some.firstStop) {
        came =
            left
                + some.needed.applyAsDouble(date)
                - (stop == some.firstStop + 1 ? 0 : DWELL)
                + 8 * random.nextGaussian();
        left = came + DWELL;
        if (stop % 2 == 0 && stop < some.lastStop && random.nextDouble() < some.holding) {
          left = Math.max(left, due.applyAsInt(stop));
        }
      }
      boolean last = stop == some.lastStop;
      rows.add(
          String.join(
              ",",
              some.route,
              "0",
              (some.ownIds ? "own-" : "") + some.id(trip),
              "bus" + trip,
              some.route + stop,
              some.departuresOnly && !last ? "" : time.apply(came),
              some.arrivalsOnly || last ? "" : time.apply(left)));
    }
  }
}
