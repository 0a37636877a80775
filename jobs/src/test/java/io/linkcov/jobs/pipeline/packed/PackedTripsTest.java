package io.linkcov.jobs.pipeline.packed;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.TimeUncertainty;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ScheduledStart;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.PatternId;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedTripsTest {
  private static final LocalDate DATE = LocalDate.of(2026, 3, 29);
  private static final Origin ORIGIN = new Origin("logs/北.csv", 5_000_000_000L);

  @Test
  void alignedTripsComeBackAsTheyWere() {
    PatternId pattern = new PatternId("7", "", 1);
    FitKey key = new FitKey(pattern, "weekday", "night");
    AlignedTrip plain =
        new AlignedTrip(
            key, pattern, DATE, "t", DATE.atTime(23, 59), List.of(Span.of(1, 61.5)), ORIGIN);
    AlignedTrip full =
        new AlignedTrip(
            key,
            new PatternId("8", "back", 2),
            DATE,
            "",
            DATE.plusDays(1).atTime(0, 1, 2, 3_000_000),
            List.of(Span.of(2, 5, 1 / 3.0), Span.of(200, 7)),
            ORIGIN,
            Map.of(2, -0.25, 200, 0.0),
            new ScheduledStart("t", DATE.atTime(23, 58)),
            Map.of(200, new Stay(Double.NaN, 12)));
    List<AlignedTrip> trips =
        List.of(plain, full, plain.beside(new ScheduledStart("by headway", null), Map.of()));
    assertThat(PackedTrips.of(trips).unpack()).isEqualTo(trips);
  }

  @Test
  void tracedTripsComeBackAsTheyWereAndByRoute() {
    ScheduledTime due = new ScheduledTime(90_000, 90_060, true);
    List<Call> calls =
        List.of(
            new Call(
                "A",
                "Gare",
                Visit.NO_SEQUENCE,
                new Times(Times.NONE, 1_774_000_000_123L, -18_000),
                2,
                ORIGIN,
                due),
            new Call(
                "B",
                "",
                3,
                new Times(5, Times.NONE, 0),
                1,
                ORIGIN,
                ScheduledTime.NONE,
                new TimeUncertainty(4.5, -1.25, 1)));
    Schedule schedule =
        new Schedule(
            Schedule.Match.START,
            "s",
            List.of(new ScheduledCall("A", 1, due), new ScheduledCall("C", 9, ScheduledTime.NONE)),
            true,
            false);
    // More than a task packs at once.
    List<Trip> trips =
        IntStream.range(0, 11_000)
            .mapToObj(
                i ->
                    new Trip(
                        new RouteDirection("r" + i % 3, i % 2 == 0 ? "" : "1"),
                        "t" + i,
                        "bus",
                        DATE,
                        calls,
                        i % 5 == 0 ? Schedule.NONE : schedule,
                        i % 3 == 0 ? "" : "block " + i))
            .toList();

    List<RouteTrips> routes =
        RouteTrips.of(Commands.cluster().context().parallelize(trips, 2), 4).collect();

    assertThat(routes).extracting(RouteTrips::routeId).containsExactlyInAnyOrder("r0", "r1", "r2");
    List<Trip> found = new ArrayList<>();
    routes.forEach(route -> route.forEach(found::add));
    found.sort(Comparator.comparingInt(trip -> Integer.parseInt(trip.id().substring(1))));
    assertThat(found).isEqualTo(trips);
  }
}
