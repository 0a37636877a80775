package io.linkcov.timetable.comparison;

import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.timetable.MadeTrips;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ScheduledStart;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A route of four links with a trip every 20 minutes from 6:00 to 18:00, and the trips that its
 * buses drive. Link times are normal, and nobody waits. Its fields may be changed.
 */
final class MadeRoute {
  static final int LINKS = 4;
  static final StopPattern PATTERN = MadeTrips.pattern(1, "A", "B", "C", "D", "E");
  static final OnTime ON_TIME = new OnTime(60, 300);

  private record Defaults(
      boolean withClock, boolean pooled, int minTrips, boolean fillsThinPeriods, long seed)
      implements PatternFit.Method {}

  private final Random random = new Random(1);
  final List<TimetabledTrip> timetable = new ArrayList<>();
  SchedulingRules rules = new SchedulingRules(15, 50, 95, 0, 3600, 240, 2, Set.of());
  int dates = 10;

  /** A link's mean seconds, by the trip's scheduled start. */
  IntToDoubleFunction needed = start -> 600;

  double sd = 60;

  /** That of what a date adds to each of its links. */
  double sdOfDates = 0;

  /** Changes a trip's lateness at its first stop, in place 0, and its links' seconds after that. */
  BiConsumer<TimetabledTrip, double[]> oddity = (trip, seconds) -> {};

  /** Takes the seconds that the timetable allows for a link. */
  MadeRoute(int allowed) {
    for (int start = 6 * 3600; start <= 18 * 3600; start += 1200) {
      timetable.add(
          MadeTrips.trip(
              start, IntStream.rangeClosed(0, LINKS).map(stop -> stop * allowed).toArray()));
    }
  }

  /** Each call gives new days. */
  List<AlignedTrip> drive() {
    List<AlignedTrip> trips = new ArrayList<>();
    for (LocalDate date : MadeTrips.MONDAY.datesUntil(MadeTrips.MONDAY.plusDays(dates)).toList()) {
      double ofDate = sdOfDates * random.nextGaussian();
      for (TimetabledTrip trip : timetable) {
        double[] seconds = new double[LINKS + 1];
        Arrays.setAll(
            seconds,
            link ->
                link == 0
                    ? 0
                    : needed.applyAsDouble(trip.start()) + ofDate + sd * random.nextGaussian());
        oddity.accept(trip, seconds);
        LocalDateTime due = date.atStartOfDay().plusSeconds(trip.start());
        List<Span> spans =
            IntStream.rangeClosed(trip.extent().from() + 1, trip.extent().to())
                .mapToObj(link -> Span.of(link, link, seconds[link]))
                .toList();
        trips.add(
            new AlignedTrip(
                new FitKey(
                    PATTERN.id(),
                    "weekday",
                    due.getHour() < 10 ? "morning" : due.getHour() < 17 ? "midday" : "evening"),
                PATTERN.id(),
                date,
                trip.id(),
                due.plusSeconds(Math.round(seconds[0])),
                spans,
                new Origin("log.csv", 0),
                Map.of(),
                new ScheduledStart(trip.id(), due),
                Map.of()));
      }
    }
    return trips.stream().sorted(AlignedTrip.ORDER).toList();
  }

  PatternTrial trial() {
    return new PatternTrial(
        PATTERN,
        drive(),
        timetable.stream().map(trip -> ServiceTrip.of("weekday", trip)).toList(),
        new TrialSetting(
            new Network(List.of(PATTERN)),
            new Defaults(true, true, 3, true, 1),
            rules,
            ON_TIME,
            Map.of(),
            Map.of(PATTERN.id(), Map.of("weekday", PunctualVisits.NONE)),
            null,
            null));
  }
}
