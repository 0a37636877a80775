package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Trip;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Stops A to F, 1,000 m apart on a straight street, whose buses drive at 10 m/s. */
abstract class Street {
  final Town town = street(0);

  static Town street(double north) {
    Town town = new Town();
    IntStream.range(0, 6).forEach(stop -> town.stop("" + (char) ('A' + stop), 1000 * stop, north));
    IntStream.range(0, 12)
        .forEach(trip -> town.trip("t" + trip, "0", "A B C D E F", 0, north, 5000, north));
    return town;
  }

  /** Leaves at a second and reports every 20 s, with 45 s at each end. */
  void drive(
      String trip,
      String start,
      IntFunction<String> vehicle,
      double leaves,
      double from,
      double to,
      double north) {
    for (int report = 0; 20 * report - 45 < (to - from) / 10 + 45; report++) {
      double second = 20 * report - 45;
      town.seen(
          "1",
          trip,
          start,
          vehicle.apply(report),
          leaves + second,
          Town.at(Math.max(from, Math.min(to, from + 10 * second)) + report % 2, north));
    }
  }

  void drive(String trip, double leaves, double from, double to) {
    drive(trip, "", report -> "bus", leaves, from, to, 0);
  }

  static double second(Call call) {
    return (call.times().first() - Town.NOON) / 1000.0;
  }

  /** One whole trip for each departure, with links of 100 s. */
  void expectTripsAt(double... departures) {
    List<Trip> trips = town.trips.stream().sorted(Comparator.comparingLong(Trip::start)).toList();
    assertThat(trips).hasSize(departures.length);
    for (int trip = 0; trip < departures.length; trip++) {
      double leaves = departures[trip];
      assertThat(trips.get(trip).calls().stream().mapToDouble(Street::second).toArray())
          .containsExactly(
              IntStream.range(0, 6).mapToDouble(stop -> leaves + 100 * stop).toArray(),
              within(8.0));
    }
  }
}
