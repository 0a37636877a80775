package io.linkcov.experiments.simulation;

import io.linkcov.numeric.RandomStream;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A city of overlapping routes. Each three routes share a street, as in the paper's Case 1: the
 * first drives all of it, the second its first two thirds and the third its last three quarters.
 *
 * @param links on each street
 * @param tripsPerDay of each route direction
 * @param skipShare the chance that a stop between a trip's ends goes unlogged
 */
public record SimulatedCity(
    int routes,
    int links,
    LocalDate firstDate,
    int days,
    int tripsPerDay,
    double skipShare,
    long seed,
    Conditions conditions,
    PlantedChange change)
    implements Serializable {

  public SimulatedCity with(PlantedChange planted) {
    return new SimulatedCity(
        routes, links, firstDate, days, tripsPerDay, skipShare, seed, conditions, planted);
  }

  /** A city without rush hours, traffic or changes. */
  public SimulatedCity(
      int routes,
      int links,
      LocalDate firstDate,
      int days,
      int tripsPerDay,
      double skipShare,
      long seed) {
    this(
        routes,
        links,
        firstDate,
        days,
        tripsPerDay,
        skipShare,
        seed,
        Conditions.STEADY,
        PlantedChange.NONE);
  }

  static final int FIRST_DEPARTURE_SECONDS = 5 * 3600;
  static final int SERVICE_SECONDS = 18 * 3600;
  private static final int SHORTEST_LINK_SECONDS = 25;
  private static final int STREETS_A_COLUMN = 40;

  /**
   * One direction of a route, which drives {@code links} links of its street from {@code first}.
   */
  public record Line(
      RouteDirection route,
      int streetNumber,
      Street street,
      int first,
      int links,
      Conditions conditions) {
    /** Outside the rush hours. Links count from 1. */
    public double mean(int link) {
      return street.mean(first + link - 1);
    }

    /** About the mean for the hour. */
    public double sd(int link) {
      return street.sd(first + link - 1) * Math.sqrt(1 + conditions.delayCovariance(true));
    }

    /** With the clock taken out. */
    public double correlation(int a, int b) {
      return (street.correlation(first + a - 1, first + b - 1) + conditions.delayCovariance(a == b))
          / (1 + conditions.delayCovariance(true));
    }
  }

  /** Both directions of a route. Routes count from 0, and their ids from 1. */
  public List<Line> lines(int route) {
    int first = route % 3 == 2 ? links / 4 : 0;
    int count = route % 3 == 1 ? Math.max(1, 2 * links / 3) : links - first;
    List<Line> lines = new ArrayList<>();
    for (int direction = 0; direction < 2; direction++) {
      int number = route / 3 * 2 + direction;
      Street street = new Street(links, RandomStream.of(RandomStream.child(seed, number)));
      RouteDirection id = new RouteDirection(String.valueOf(route + 1), String.valueOf(direction));
      lines.add(new Line(id, number, street, first, count, conditions));
    }
    return lines;
  }

  /** Those of all routes. */
  public List<Line> lines() {
    return IntStream.range(0, routes).boxed().flatMap(route -> lines(route).stream()).toList();
  }

  /** One line's visits on one day, trip by trip. Days count from 0. */
  public List<Visit> visits(Line line, int day) {
    LocalDate date = firstDate.plusDays(day);
    String name = line.route.routeId() + "-" + line.route.direction();
    RandomStream random = RandomStream.of(RandomStream.child(seed, name + "/" + date));
    long midnight = date.atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    Conditions.Day today =
        conditions.day(
            links,
            RandomStream.of(RandomStream.child(seed, "street " + line.streetNumber + "/" + date)));
    List<Visit> visits = new ArrayList<>();
    for (int trip = 0; trip < tripsPerDay; trip++) {
      double[] times = line.street.drive(random);
      double slot = (trip + 0.5 * random.uniform()) / tripsPerDay;
      long clock = midnight + FIRST_DEPARTURE_SECONDS + (long) (slot * SERVICE_SECONDS);
      String tripId = tripId(line, day, trip);
      String vehicle = "bus-" + name + "-" + (trip % fleet() + 1);
      for (int stop = 0; stop <= line.links; stop++) {
        long arrival = stop == 0 ? clock - 30 - (long) (240 * random.uniform()) : clock;
        long departure = stop == 0 ? clock : clock + 5 + (long) (15 * random.uniform());
        if (stop == 0 || stop == line.links || random.uniform() >= skipShare) {

          visits.add(
              new Visit(
                  line.route,
                  tripId,
                  vehicle,
                  stopId(line, stop),
                  stopName(line, stop),
                  stop + 1,
                  new Times(1000 * arrival, 1000 * departure, 0),
                  date,
                  Visit.Doubt.NONE,
                  new Origin(name + "/" + date, visits.size() + 1)));
        }
        if (stop < line.links) {
          int link = line.first + stop;
          double delay = line.street.sd(link) * today.slowness(link, clock - midnight);
          clock +=
              Math.max(
                  SHORTEST_LINK_SECONDS,
                  Math.round((times[link] + delay) * change.factorAt(stopId(line, stop), date)));
        }
      }
    }
    return visits;
  }

  /**
   * The positions of one line's buses on one day, trip by trip. Its links take each {@link Motion}
   * in turn.
   */
  public List<Visit> positions(Line line, int day, Receiver receiver) {
    List<Visit> visits =
        new SimulatedCity(routes, links, firstDate, days, tripsPerDay, 0, seed, conditions, change)
            .visits(line, day);
    List<Place> stops =
        IntStream.rangeClosed(0, line.links).mapToObj(stop -> place(line, stop)).toList();
    RandomStream random =
        RandomStream.of(RandomStream.child(seed, "positions " + tripId(line, day, 0)));
    List<Motion> motions = List.of(Motion.values());
    List<Visit> positions = new ArrayList<>();
    for (int from = 0; from < visits.size(); from += stops.size()) {
      positions.addAll(
          receiver.positions(
              visits.subList(from, from + stops.size()),
              stops,
              link -> motions.get((line.first + link) % motions.size()),
              random));
    }
    return positions;
  }

  /** Enough buses for each to drive back and rest before its next trip. */
  private int fleet() {
    return 2 + (int) ((300L * links + 900) * tripsPerDay / SERVICE_SECONDS);
  }

  /** Trips and stops count from 0. */
  public String tripId(Line line, int day, int trip) {
    return String.join(
        "-",
        line.route.routeId(),
        line.route.direction(),
        DateTimeFormatter.BASIC_ISO_DATE.format(firstDate.plusDays(day)),
        String.valueOf(trip + 1));
  }

  /**
   * When a trip is due to leave, in seconds after midnight. It leaves up to half a headway later.
   */
  public int dueAt(int trip) {
    return FIRST_DEPARTURE_SECONDS + (int) ((long) trip * SERVICE_SECONDS / tripsPerDay);
  }

  public String stopId(Line line, int stop) {
    return String.valueOf(1000L * (line.streetNumber + 1) + line.first + stop);
  }

  /**
   * Streets wind eastward, side by side, in the middle of the Atlantic. Stops are about 450 m
   * apart.
   */
  public Place place(Line line, int stop) {
    int street = line.streetNumber / 2;
    int cross = line.streetNumber % 2 == 0 ? line.first + stop : links - line.first - stop;
    int row = street % STREETS_A_COLUMN;
    int column = street / STREETS_A_COLUMN;
    return new Place(
        30 + 0.012 * row + 0.006 * Math.sin(0.45 * cross + street),
        Math.IEEEremainder(-40 + 0.0042 * (column * (links + 2.0) + cross), 360));
  }

  public String stopName(Line line, int stop) {
    int street = line.streetNumber;
    int place = line.first + stop;
    return "Street "
        + (street / 2 + 1)
        + " / Cross "
        + (street % 2 == 0 ? place + 1 : links + 1 - place);
  }
}
