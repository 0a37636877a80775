package io.linkcov.trips.match;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scheduled times in a trip's own rows, which are known only as times of day. */
final class OwnRows {
  private OwnRows() {}

  /** Takes its rows without a measured time too. */
  static Optional<Schedule> of(Trip trip, String tripId, List<ScheduledCall> unmeasured) {
    if (unmeasured.isEmpty() && trip.calls().stream().noneMatch(call -> call.planned().timed())) {
      return Optional.empty();
    }
    int offset = trip.calls().get(0).times().offset();
    List<ScheduledCall> calls = new ArrayList<>();
    for (Call call : trip.calls()) {
      // The clocks may change on the way.
      ScheduledTime planned = call.planned().later(offset - call.times().offset());
      calls.add(
          new ScheduledCall(
              call.stopId(), call.sequence(), near(planned, trip.second(call.times().first()))));
    }
    for (ScheduledCall row : unmeasured) {
      ScheduledCall call =
          new ScheduledCall(
              row.stopId(), row.sequence(), near(row.time(), trip.second(trip.start())));
      if (calls.stream().noneMatch(other -> same(other, call))) {
        calls.add((int) calls.stream().takeWhile(other -> before(other, call)).count(), call);
      }
    }
    for (int i = calls.size() - 1; i > 0; i--) {
      ScheduledCall before = calls.get(i - 1);
      if (before.stopId().equals(calls.get(i).stopId())) {
        calls.set(
            i - 1,
            new ScheduledCall(
                before.stopId(), before.sequence(), before.time().through(calls.remove(i).time())));
      }
    }
    return Optional.of(
        new Schedule(Schedule.Match.OWN_ROWS, tripId, List.copyOf(calls), false, false));
  }

  /**
   * A relief bus may be logged with the times of the trip that it follows. The bus that is nearest
   * to them keeps them, and two share a trip only if each drove another part.
   */
  static List<Trip> oneToOne(List<Trip> trips) {
    List<Trip> settled = new ArrayList<>(trips);
    Set<List<Object>> driven = new HashSet<>();
    for (int bus :
        IntStream.range(0, trips.size())
            .filter(i -> trips.get(i).schedule().match() == Schedule.Match.OWN_ROWS)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> misfit(trips.get(i))))
            .toList()) {
      Trip trip = trips.get(bus);
      List<List<Object>> calls =
          timed(trip)
              .map(
                  call ->
                      List.<Object>of(
                          trip.route(),
                          trip.schedule().tripId(),
                          call.stopId(),
                          Math.floorMod(call.planned().departure(), ScheduledTime.DAY)))
              .toList();
      if (calls.stream().filter(driven::contains).count() > 1) {
        settled.set(bus, trip.beside(Schedule.failed(OneToOne.LEFT_OVER), trip.serviceDate()));
      } else {
        driven.addAll(calls);
      }
    }
    return settled;
  }

  private static Stream<Call> timed(Trip trip) {
    return trip.calls().stream().filter(call -> call.planned().timed());
  }

  private static double misfit(Trip trip) {
    return timed(trip)
        .mapToDouble(
            call ->
                OneToOne.distance(
                    Math.IEEEremainder(
                        trip.second(call.times().last()) - call.planned().departure(),
                        ScheduledTime.DAY)))
        .average()
        .orElse(0);
  }

  private static boolean numbered(ScheduledCall one, ScheduledCall other) {
    return one.sequence() != Visit.NO_SEQUENCE && other.sequence() != Visit.NO_SEQUENCE;
  }

  private static boolean same(ScheduledCall one, ScheduledCall other) {
    return one.stopId().equals(other.stopId())
        && (numbered(one, other)
            ? one.sequence() == other.sequence()
            : one.time().equals(other.time()));
  }

  private static boolean before(ScheduledCall one, ScheduledCall other) {
    return numbered(one, other)
        ? one.sequence() <= other.sequence()
        : one.time().arrival() <= other.time().arrival();
  }

  /** On the day that puts it nearest to a second. */
  private static ScheduledTime near(ScheduledTime time, double second) {
    return time.timed()
        ? new ScheduledTime(
            near(time.arrival(), second), near(time.departure(), second), time.marked())
        : time;
  }

  private static int near(int time, double second) {
    return time + ScheduledTime.DAY * (int) Math.round((second - time) / ScheduledTime.DAY);
  }
}
