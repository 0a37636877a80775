package io.linkcov.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.conditional.ImputedLink;
import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Marginal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Data that tells little must give wide answers, and never NaN. */
class HardCasesTest {
  private final RandomStream random = RandomStream.of(5);

  private Supplier<double[]> times(int links) {
    return Logs.normal(links, (a, b) -> Math.pow(0.5, b - a), random);
  }

  private List<Observation> trips(int count, int links, Function<double[], Observation> log) {
    return Stream.generate(times(links)).limit(count).map(log).collect(Collectors.toList());
  }

  /** Also takes the posterior through all that a run makes of it. */
  private static Posterior fit(LinkModel model, List<Observation> trips) {
    Posterior posterior = model.fit(trips);
    int links = posterior.links();
    List<Observation> own = trips.stream().filter(trip -> !trip.borrowed()).toList();
    Shrinkage shrinkage = Shrinkage.of(posterior, trips);
    Forecaster forecaster =
        Forecaster.fit(
            posterior, own.stream().map(trip -> new TimedTrip(LocalTime.NOON, trip)).toList());
    assertThat(Triangles.cholesky(Symmetric.rows(shrinkage.correlation()))).hasNumberOfRows(links);
    assertThat(Scenes.pairs(links))
        .allMatch(
            p ->
                shrinkage.chanceReal(p[0], p[1]) <= 1
                    && Math.abs(posterior.correlation(p[0], p[1]).mean()) < 1);
    assertThat(JourneyTimes.of(posterior, trips).between(1, links).quantile(0.05)).isPositive();
    assertThat(forecaster.forecast(LocalTime.NOON, List.of()).through(links).quantile(0.05))
        .isPositive();
    assertThat(ImputedLink.of(posterior, own))
        .allMatch(link -> Double.isFinite(link.seconds()) && link.sd() > 0);
    return posterior;
  }

  private static Posterior fit(int links, List<Observation> trips) {
    Posterior posterior = fit(LinkModel.of(links), trips);
    assertThat(posterior.converged()).isTrue();
    return posterior;
  }

  private static double width(Marginal marginal) {
    return marginal.hi() - marginal.lo();
  }

  @Test
  void fewerTripsThanLinks() {
    List<Observation> trips = trips(10, 40, Observation::complete);
    Posterior posterior = fit(40, trips);
    Shrinkage shrinkage = Shrinkage.of(posterior, trips);
    assertThat(
            Scenes.pairs(40)
                .mapToDouble(p -> width(posterior.correlation(p[0], p[1])))
                .average()
                .orElseThrow())
        .isGreaterThan(0.8);
    assertThat(Scenes.pairs(40).filter(p -> p[1] - p[0] > 8))
        .noneMatch(p -> shrinkage.chanceReal(p[0], p[1]) > 0.95);
  }

  @Test
  void aConstantLink() {
    Posterior posterior = fit(3, trips(100, 3, x -> Observation.complete(x[0], 60, x[2])));
    assertThat(posterior.mean(2).mean()).isCloseTo(60, within(0.01));
    assertThat(posterior.covariance().apply(1, 1)).isLessThan(1);
    assertThat(Rope.of(posterior, 0, 1).nonzero()).isFalse();
  }

  @Test
  void everyLinkConstant() {
    assertThat(fit(3, trips(20, 3, x -> Observation.complete(60, 70, 80))).correlation(1, 3).mean())
        .isCloseTo(0, within(0.05));
  }

  @Test
  void aLinkNeverSeen() {
    List<Observation> trips =
        trips(100, 3, x -> Observation.of(Span.of(1, x[0]), Span.of(3, x[2])));
    Posterior posterior = fit(3, trips);
    assertThat(posterior.measured(1, 2)).isFalse();
    assertThat(Rope.of(posterior, 0, 1).nonzero()).isFalse();
    assertThat(Shrinkage.of(posterior, trips).chanceReal(1, 2)).isZero();
  }

  @Test
  void twoLinksOnlyEverSummed() {
    List<Observation> trips =
        trips(
            200,
            4,
            x -> Observation.of(Span.of(1, x[0]), Span.of(2, 3, x[1] + x[2]), Span.of(4, x[3])));
    Posterior posterior = fit(4, trips);
    assertThat(Rope.of(posterior, 1, 2).nonzero()).isFalse();
    assertThat(width(posterior.correlation(2, 3))).isGreaterThan(1);
    TravelTime sum = JourneyTimes.of(posterior, trips).between(2, 3);
    assertThat(sum.mean()).isCloseTo(200, within(4.0));
    assertThat(sum.sd()).isCloseTo(Math.sqrt(300), within(3.0));
  }

  @Test
  void aPairNeverSeenTogether() {
    List<Observation> trips = trips(100, 3, x -> Logs.skipping(x, 1, 2, 0, random));
    trips.addAll(trips(100, 3, x -> Logs.skipping(x, 2, 3, 0, random)));
    Posterior posterior = fit(3, trips);
    assertThat(Rope.of(posterior, 0, 2).nonzero()).isFalse();
    assertThat(width(posterior.correlation(1, 3))).isGreaterThan(1);
    assertThat(Rope.of(posterior, 0, 1).nonzero()).isTrue();
  }

  @Test
  void aLinkThatOnlyDonorsMeasure() {
    List<Observation> trips = trips(100, 3, x -> Logs.skipping(x, 1, 2, 0, random));
    trips.addAll(
        trips(
            200,
            3,
            x -> Observation.of(Span.of(2, x[1] + 20), Span.of(3, x[2] + 50)).borrowedFrom("2")));
    Posterior posterior = fit(3, trips);
    assertThat(posterior.mean(2).mean()).isCloseTo(100, within(3.0));
    assertThat(posterior.mean(3).mean()).isCloseTo(150, within(3.0));
    assertThat(posterior.correlation(2, 3).mean()).isCloseTo(0.5, within(0.16));
  }

  @Test
  void everyTripWithDifferentSpans() {
    Posterior posterior = fit(25, trips(150, 25, x -> Logs.skipping(x, 1, 25, 0.3, random)));
    double adjacent =
        IntStream.range(1, 25)
            .mapToDouble(a -> posterior.correlation(a, a + 1).mean())
            .average()
            .orElseThrow();
    assertThat(adjacent).isCloseTo(0.5, within(0.1));
  }

  /**
   * Two short trips, each with a long wait on a link that the other lacks, would give a normal
   * model two modes.
   */
  @Test
  void incidentsOnIncompleteTrips() {
    List<Observation> trips = trips(200, 6, Observation::complete);
    trips.add(Observation.of(Span.of(1, 100), Span.of(2, 350), Span.of(3, 100)));
    trips.add(Observation.of(Span.of(5, 350), Span.of(6, 100)));
    Posterior posterior = fit(6, trips);
    double[] times =
        trips.stream()
            .flatMap(trip -> trip.spans().stream())
            .filter(span -> span.firstLink() == 2)
            .mapToDouble(Span::seconds)
            .toArray();
    assertThat(posterior.correlation(2, 5).mean()).isCloseTo(0, within(0.2));
    assertThat(width(posterior.correlation(2, 5))).isLessThan(0.3);
    assertThat(posterior.mean(2).mean()).isCloseTo(StatUtils.mean(times), within(0.3));
    assertThat(posterior.sd(2).mean()).isCloseTo(Math.sqrt(StatUtils.variance(times)), within(0.6));
  }

  @Test
  void oneLink() {
    assertThat(fit(1, trips(100, 1, Observation::complete)).mean(1).mean())
        .isCloseTo(100, within(3.0));
  }

  @Test
  void oneHundredAndFiftyLinks() {
    Posterior posterior =
        fit(
            LinkModel.of(150).withLength(1, 30, 200),
            trips(400, 150, x -> Logs.skipping(x, 1, 150, 0.03, random)));
    assertThat(
            Scenes.rmse(
                150, (a, b) -> posterior.correlation(a, b).mean(), (a, b) -> Math.pow(0.5, b - a)))
        .isCloseTo(0.05, within(0.01));
  }

  @Test
  void imputedLinksAddUpToTheirSpanAndBeatTheMean() {
    List<double[]> truth = Stream.generate(times(6)).limit(300).toList();
    List<Observation> trips = truth.stream().map(x -> Logs.skipping(x, 1, 6, 0.2, random)).toList();
    List<ImputedLink> imputed = ImputedLink.of(LinkModel.of(6).fit(trips), trips);
    Map<Integer, Double> totals =
        imputed.stream()
            .collect(
                Collectors.groupingBy(
                    ImputedLink::trip, Collectors.summingDouble(ImputedLink::seconds)));
    totals.forEach(
        (trip, total) ->
            assertThat(total)
                .isCloseTo(
                    trips.get(trip).spans().stream()
                        .filter(Span::ragged)
                        .mapToDouble(Span::seconds)
                        .sum(),
                    within(1e-6)));
    // Of about 500 standard scores, the mean square has a standard error near 0.09.
    assertThat(
            imputed.stream()
                .mapToDouble(
                    i -> Math.pow((i.seconds() - truth.get(i.trip())[i.link()]) / i.sd(), 2))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.3));
    assertThat(imputed).allMatch(link -> link.sd() < 9);
  }
}
