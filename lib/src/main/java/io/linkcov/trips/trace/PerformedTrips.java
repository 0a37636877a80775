package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Visit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Gives TIDES's stop visits what {@code trips_performed} says of their trip. */
public final class PerformedTrips {
  private PerformedTrips() {}

  /**
   * Takes the rows of one service date and trip id, of which those without a stop list the trip.
   * Returns them in the same order.
   */
  public static List<Visit> fill(List<Visit> rows) {
    List<Visit> listed = rows.stream().filter(Visit::listsTrip).toList();
    Map<String, Set<String>> vehiclesByFile =
        rows.stream()
            .filter(row -> !row.vehicleId().isEmpty())
            .collect(
                Collectors.groupingBy(
                    row -> row.origin().file(),
                    Collectors.mapping(Visit::vehicleId, Collectors.toSet())));
    return rows.stream()
        .map(
            row ->
                row.listsTrip()
                    ? row
                    : filled(
                        row,
                        candidates(
                            row,
                            listed,
                            vehiclesByFile.getOrDefault(row.origin().file(), Set.of()))))
        .toList();
  }

  /** An id is unique only within one agency's package, which its folder or its buses tell. */
  private static List<Visit> candidates(Visit visit, List<Visit> listed, Set<String> vehicles) {
    List<String> folders = folders(visit);
    List<Visit> possible =
        listed.stream()
            .filter(
                trip ->
                    agree(trip.route().routeId(), visit.route().routeId())
                        || folders(trip).equals(folders))
            .filter(
                trip ->
                    trip.vehicleId().isEmpty()
                        || vehicles.isEmpty()
                        || vehicles.contains(trip.vehicleId())
                        || folders(trip).equals(folders))
            .toList();
    possible = best(possible, trip -> folders(trip).equals(folders) ? 1 : 0);
    possible = best(possible, trip -> trip.vehicleId().equals(visit.vehicleId()) ? 1 : 0);
    return best(possible, trip -> (int) folders(trip).stream().filter(folders::contains).count());
  }

  private static boolean agree(String a, String b) {
    return a.isEmpty() || b.isEmpty() || a.equals(b);
  }

  private static List<String> folders(Visit row) {
    List<String> parts = List.of(row.origin().file().split("/", -1));
    return parts.subList(0, parts.size() - 1);
  }

  private static List<Visit> best(List<Visit> trips, ToIntFunction<Visit> score) {
    int most = trips.stream().mapToInt(score).max().orElse(0);
    return trips.stream().filter(trip -> score.applyAsInt(trip) == most).toList();
  }

  private static Visit filled(Visit visit, List<Visit> trips) {
    if (trips.isEmpty()) {
      return visit;
    }
    Optional<String> route = agreed(visit.route().routeId(), trips, trip -> trip.route().routeId());
    Optional<String> direction =
        agreed(visit.route().direction(), trips, trip -> trip.route().direction());
    NoticeCode unwanted = trips.get(0).remarks().unwanted();
    long published = visit.remarks().published();
    if (route.isEmpty()
        || direction.isEmpty()
        || trips.stream().anyMatch(trip -> trip.remarks().unwanted() != unwanted)) {
      return visit.by(visit.vehicleId(), new Remarks(published, "", NoticeCode.CONFLICTING_TRIP));
    }
    return visit
        .on(new RouteDirection(route.get(), direction.get()))
        .by(
            agreed(visit.vehicleId(), trips, Visit::vehicleId).orElse(""),
            new Remarks(
                    published,
                    agreed("", trips, trip -> trip.remarks().scheduledTripId()).orElse(""),
                    unwanted,
                    ScheduledTime.NONE,
                    null,
                    "",
                    trips.get(0).remarks().update())
                .inBlock(agreed("", trips, trip -> trip.remarks().block()).orElse("")));
  }

  /** The row's own value, or else the one that the lists give. Nothing where they differ. */
  private static Optional<String> agreed(
      String own, List<Visit> trips, Function<Visit, String> field) {
    List<String> values =
        own.isEmpty()
            ? trips.stream().map(field).filter(value -> !value.isEmpty()).distinct().toList()
            : List.of(own);
    return values.size() > 1
        ? Optional.empty()
        : Optional.of(values.isEmpty() ? "" : values.get(0));
  }
}
