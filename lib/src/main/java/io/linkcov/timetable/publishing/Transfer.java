package io.linkcov.timetable.publishing;

import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.ScheduledTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A timed or in-seat transfer of a feed. What its row leaves open is empty.
 *
 * @param seconds the least that it takes
 */
public record Transfer(
    String fromStop,
    String toStop,
    String fromRoute,
    String toRoute,
    String fromTrip,
    String toTrip,
    int seconds) {
  /** Without trips, a transfer is promised to the first departure within so many seconds. */
  private static final int LONGEST_WAIT = 1800;

  /** Two trips of which the second is due out before the first's riders can be aboard. */
  public record Broken(String fromTrip, String toTrip, String stop, int secondsShort) {}

  /** One trip at a stop, in seconds after its service day's midnight. */
  private record Call(String trip, String stop, String service, int before, int after) {}

  /** By their trips. */
  public static List<Broken> broken(List<Transfer> transfers, RetimedFeed feed) {
    if (transfers.isEmpty()) {
      return List.of();
    }
    Set<Set<String>> days = feed.serviceSets();
    Map<String, List<String>> byPlace = new HashMap<>();
    feed.feed()
        .trips()
        .forEach(
            (id, trip) ->
                trip.stops().stream()
                    .map(feed.feed().stops()::place)
                    .distinct()
                    .forEach(
                        place -> byPlace.computeIfAbsent(place, any -> new ArrayList<>()).add(id)));
    return transfers.stream()
        .flatMap(transfer -> transfer.broken(feed, days, byPlace))
        .filter(pair -> pair.secondsShort > 0)
        .distinct()
        .sorted(
            Comparator.comparing(Broken::fromTrip)
                .thenComparing(Broken::toTrip)
                .thenComparing(Broken::stop))
        .toList();
  }

  private Stream<Broken> broken(
      RetimedFeed feed, Set<Set<String>> days, Map<String, List<String>> byPlace) {
    List<Call> arrivals = calls(feed, byPlace, fromStop, fromRoute, fromTrip, true);
    List<Call> departures = calls(feed, byPlace, toStop, toRoute, toTrip, false);
    if (!fromTrip.isEmpty() && !toTrip.isEmpty()) {
      // Of a loop's two calls at one stop, riders arrive by the last and leave by the first.
      return arrivals.stream()
          .skip(Math.max(0, arrivals.size() - 1))
          .flatMap(in -> departures.stream().limit(1).map(out -> pair(in, out)));
    }
    return days.stream()
        .flatMap(
            services ->
                arrivals.stream()
                    .filter(in -> services.contains(in.service))
                    .flatMap(
                        in ->
                            departures.stream()
                                .filter(
                                    out ->
                                        services.contains(out.service)
                                            && !out.trip.equals(in.trip)
                                            && out.before >= in.before + seconds
                                            && out.before <= in.before + LONGEST_WAIT)
                                .min(
                                    Comparator.comparingInt(Call::before).thenComparing(Call::trip))
                                .map(out -> pair(in, out))
                                .stream()));
  }

  /** The second trip may belong to the next service day. */
  private Broken pair(Call in, Call out) {
    return new Broken(
        in.trip,
        out.trip,
        in.stop,
        (int) Math.IEEEremainder(in.after + seconds - out.after, ScheduledTime.DAY));
  }

  private static List<Call> calls(
      RetimedFeed feed,
      Map<String, List<String>> byPlace,
      String stop,
      String route,
      String trip,
      boolean arriving) {
    Stops stops = feed.feed().stops();
    List<Call> calls = new ArrayList<>();
    for (String id :
        trip.isEmpty() ? byPlace.getOrDefault(stops.place(stop), List.of()) : List.of(trip)) {
      if (!feed.feed().times().containsKey(id)
          || feed.feed()
              .trip(id)
              .filter(its -> route.isEmpty() || its.route().routeId().equals(route))
              .isEmpty()) {
        continue;
      }
      List<String> served = feed.trip(id).stops();
      Retiming times = feed.retiming(id);
      ToIntFunction<ScheduledTime> second =
          time -> feed.start(id) + (arriving ? time.arrival() : time.departure());
      for (int call = arriving ? 1 : 0; call < served.size() - (arriving ? 0 : 1); call++) {
        String at = served.get(call);
        if (times.before().get(call).timed()
            && (stop.isEmpty() || at.equals(stop) || stops.place(at).equals(stop))) {
          calls.add(
              new Call(
                  id,
                  at,
                  feed.trip(id).service(),
                  second.applyAsInt(times.before().get(call)),
                  second.applyAsInt(times.after().get(call))));
        }
      }
    }
    return calls;
  }
}
