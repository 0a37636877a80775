package io.linkcov.timetable.trial;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.ScheduledStart;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.match.OneToOne;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's observations beside a timetable that their run did not have.
 *
 * @param trips with their scheduled starts and their holds
 * @param driven the own ones that have a scheduled trip, by day type
 */
public record MatchedLater(
    List<AlignedTrip> trips, Map<String, List<DrivenTrip>> driven, Holding holding) {
  /** Each goes with the trip of its id, or else with the one that fits by its start. */
  public static MatchedLater of(
      StopPattern pattern, List<AlignedTrip> trips, List<ServiceTrip> timetable) {
    Map<String, List<TimetabledTrip>> byType =
        timetable.stream()
            .collect(
                Collectors.groupingBy(
                    ServiceTrip::dayType,
                    Collectors.mapping(ServiceTrip::trip, Collectors.toList())));
    @Nullable TimetabledTrip[] dues = new TimetabledTrip[trips.size()];
    for (List<Integer> date :
        IntStream.range(0, trips.size())
            .filter(i -> !trips.get(i).borrowed())
            .boxed()
            .collect(Collectors.groupingBy(i -> trips.get(i).serviceDate()))
            .values()) {
      List<Optional<Option>> chosen =
          OneToOne.choose(
              date.stream()
                  .map(trips::get)
                  .map(trip -> options(trip, byType.getOrDefault(trip.key().dayType(), List.of())))
                  .toList());
      for (int i = 0; i < date.size(); i++) {
        dues[date.get(i)] = chosen.get(i).map(Option::due).orElse(null);
      }
    }
    List<DrivenTrip> all =
        IntStream.range(0, dues.length)
            .mapToObj(i -> DrivenTrip.of(trips.get(i), pattern, dues[i]))
            .toList();
    Map<String, List<DrivenTrip>> driven =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).due() != null)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> trips.get(i).key().dayType(),
                    Collectors.mapping(all::get, Collectors.toList())));
    Holding holding = Holding.of(pattern, all.stream().filter(trip -> trip.due() != null).toList());
    return new MatchedLater(
        IntStream.range(0, trips.size())
            .mapToObj(i -> beside(trips.get(i), all.get(i), holding))
            .toList(),
        driven,
        holding);
  }

  private record Option(TimetabledTrip due, Object departure, double misfit, boolean named)
      implements OneToOne.Option {}

  private static List<Option> options(AlignedTrip trip, List<TimetabledTrip> timetable) {
    Stretch shown = Stretch.of(trip.spans());
    ToDoubleFunction<TimetabledTrip> distance =
        due -> {
          int stop =
              Arrays.stream(due.timedStops())
                  .filter(timed -> timed <= shown.from())
                  .max()
                  .orElse(due.timedStops()[0]);
          return OneToOne.distance(
              Math.IEEEremainder(
                  trip.start().toLocalTime().toSecondOfDay() - due.at(stop).departure(),
                  ScheduledTime.DAY));
        };
    return timetable.stream()
        .filter(
            due -> due.extent().contains(shown) && distance.applyAsDouble(due) <= OneToOne.LATEST)
        // Any number of buses may run by a headway.
        .map(
            due ->
                new Option(
                    due,
                    due.byHeadway() ? List.of(due, trip) : List.of(due.id(), due.start()),
                    distance.applyAsDouble(due),
                    due.id().equals(trip.tripId())))
        .toList();
  }

  private static AlignedTrip beside(AlignedTrip trip, DrivenTrip driven, Holding holding) {
    TimetabledTrip due = driven.due();
    if (due == null) {
      return trip;
    }
    Map<Integer, Stay> stays = new HashMap<>();
    holding.stays(driven).forEach((stop, stay) -> stays.put(stop + 1, stay));
    long delay =
        Math.round(
            Math.IEEEremainder(
                trip.start().toLocalTime().toSecondOfDay() - due.start(), ScheduledTime.DAY));
    return trip.beside(
        new ScheduledStart(
            due.id(), due.byHeadway() ? null : trip.start().withNano(0).minusSeconds(delay)),
        stays);
  }
}
