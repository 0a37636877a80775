package io.linkcov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.Pool;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Shrinkage;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.traffic.TrafficWeights;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Marginal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;

/** The manual's examples, from outside the library's packages. */
class LibraryTest {
  @Test
  void theManualsExamples() {
    RandomStream random = RandomStream.of(1);
    List<Observation> completeTrips =
        Logs.trips(400, Logs.normal(3, (a, b) -> 0.5, random), 0, random);
    List<TimedTrip> timedTrips =
        completeTrips.stream().map(trip -> new TimedTrip(LocalTime.of(8, 0), trip)).toList();

    List<Observation> trips = new ArrayList<>(completeTrips);
    trips.add(Observation.of(Span.of(1, 2, 205), Span.of(3, 98)));
    trips.add(Observation.of(Span.of(2, 120), Span.of(3, 131)).borrowedFrom("route 6"));
    Posterior posterior = LinkModel.of(3).fit(trips);
    Marginal pair = posterior.correlation(1, 2);

    double trusted = Shrinkage.of(posterior, trips).correlation(1, 2);
    double planFor = JourneyTimes.of(posterior, trips).between(1, 3).quantile(0.85);
    Forecaster forecaster = Forecaster.fit(posterior, timedTrips);
    TravelTime rest = forecaster.forecast(LocalTime.of(8, 5), List.of(Span.of(1, 125))).through(3);

    List<Observation> nightTrips = Logs.trips(4, Logs.normal(3, (a, b) -> 0.5, random), 0, random);
    Pool pool = Pool.of(3, Map.of("day", trips, "night", nightTrips));
    Posterior night = pool.fit("night", LinkModel.of(3));

    List<String> streetStops = List.of("A", "B", "C", "D");
    Vector trafficWeights = Vectors.sparse(TrafficWeights.COUNT, new int[] {1}, new double[] {1});
    Vector persistence = Vectors.zeros(3);
    Instant now = Instant.parse("2026-03-02T08:07:00Z");
    RouteModel route = RouteModel.of(forecaster, streetStops, trafficWeights, persistence);
    Traffic traffic = Traffic.empty();
    traffic.add(route, LocalTime.of(8, 0), 3, 118, now.minusSeconds(90));
    Forecast ahead = traffic.forecast(route, LocalTime.of(8, 5), List.of(Span.of(1, 125)), now);

    assertThat(night.converged()).isTrue();
    assertThat(night.priorTrips()).isPositive();
    // One bus that was 18 s slow counts against three that were not.
    assertThat(ahead.through(3).mean() - rest.mean()).isCloseTo(18 / 4.0, within(1.0));
    // Each bound is three standard errors of 400 trips.
    assertThat(pair.mean()).isCloseTo(0.5, within(0.12));
    assertThat(trusted).isCloseTo(0.5, within(0.12));
    assertThat(planFor).isCloseTo(300 + 1.036 * Math.sqrt(600), within(5.0));
    assertThat(rest.mean()).isCloseTo(225, within(6.0));
  }
}
