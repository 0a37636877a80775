package io.linkcov.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.model.settings.PriorSettings;
import io.linkcov.model.settings.SamplerSettings;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplerTest {

  private static List<Observation> mixedTrips() {
    RandomStream random = RandomStream.of(3);
    return Logs.ofEveryKind(
        Logs.normal(6, (a, b) -> Math.pow(0.6, Math.abs(a - b)), random), random);
  }

  /** Stretches that neither nest nor fill the route, with few trips to join them. */
  private static List<Observation> disjointTrips() {
    RandomStream random = RandomStream.of(4);
    Supplier<double[]> times = Logs.normal(6, (a, b) -> 0.4, random);
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      trips.add(Logs.skipping(times.get(), 1, 6, 0.1, random));
      trips.add(Logs.skipping(times.get(), 4, 6, 0.1, random));
      trips.add(Logs.skipping(times.get(), 5, 6, 0, random));
      for (int again = 0; again < 3; again++) {
        trips.add(Logs.skipping(times.get(), 1, 2, 0, random));
      }
    }
    return trips;
  }

  /** Stretches that nest, so that nothing is imputed but skipped stops. */
  private static List<Observation> nestedTrips() {
    RandomStream random = RandomStream.of(5);
    Supplier<double[]> times = Logs.normal(6, (a, b) -> 0.4, random);
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      trips.add(Logs.skipping(times.get(), 1, 6, 0.1, random));
      trips.add(Logs.skipping(times.get(), 3, 5, 0.1, random));
      trips.add(Logs.skipping(times.get(), 4, 4, 0, random));
    }
    return trips;
  }

  /** The stop between links 3 and 4 is logged by one trip in six, so that μ leaps. */
  private static List<Observation> tripsWithARareStop() {
    RandomStream random = RandomStream.of(6);
    Supplier<double[]> times = Logs.normal(6, (a, b) -> 0.4, random);
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 36; i++) {
      double[] x = times.get();
      List<Span> spans = new ArrayList<>(Logs.skipping(x, 1, 2, 0.3, random).spans());
      spans.addAll(Logs.skipping(x, 3, 4, i % 6 == 0 ? 0 : 1, random).spans());
      spans.addAll(Logs.skipping(x, 5, 6, 0.3, random).spans());
      trips.add(Observation.of(spans));
    }
    return trips;
  }

  static Stream<Named<List<Observation>>> layouts() {
    return Stream.of(
        Named.of("mixed", mixedTrips()),
        Named.of("disjoint", disjointTrips()),
        Named.of("nested", nestedTrips()),
        Named.of("a rare stop", tripsWithARareStop()));
  }

  /** 42 comparisons at 4 standard errors fail by chance for 0.3% of seeds. */
  @ParameterizedTest
  @MethodSource("layouts")
  void agreesWithTheTextbookOnEveryKindOfTrip(List<Observation> trips) {
    Fit fit = LinkModel.of(6).withSharedMean().withLength(4, 100, 10_000).start(trips);
    assertThat(fit.blocks()).isNotEmpty();
    Posterior fast = fit.run();
    List<TextbookSampler.Draw> draws = new TextbookSampler(6, trips, 5).run(500, 30_000);
    for (int a = 1; a <= 6; a++) {
      for (int b = 0; b < a; b++) {
        Marginal ours = b == 0 ? fast.mean(a) : fast.correlation(a, b);
        Marginal oracle = TextbookSampler.summary(draws, a, b);
        double error = 4 * oracle.sd() * Math.sqrt(1 / ours.ess() + 1 / oracle.ess());
        assertThat(ours.mean()).as("%d %d", a, b).isCloseTo(oracle.mean(), within(error));
        assertThat(ours.sd()).as("%d %d", a, b).isCloseTo(oracle.sd(), within(error));
      }
    }
  }

  /** With complete trips E[Σ] = (Ψ₀ + S)/(m + 1), and Ψ₀ is the diagonal of S/m. */
  @Test
  void completeTripsGiveTheConjugatePosterior() {
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      trips.addAll(
          List.of(
              Observation.complete(70, 110), Observation.complete(50, 90),
              Observation.complete(65, 95), Observation.complete(55, 105)));
    }
    Posterior posterior = LinkModel.of(2).withSharedMean().withLength(4, 10, 25_000).fit(trips);
    assertThat(posterior.covariance().apply(0, 0)).isCloseTo((1250 + 62.5) / 21, within(0.3));
    assertThat(posterior.covariance().apply(0, 1)).isCloseTo(750.0 / 21, within(0.3));
    assertThat(posterior.mean(2).mean()).isCloseTo(100, within(0.02));
    assertThat(posterior.mean(2).sd()).isCloseTo(Math.sqrt(62.5 / 30), within(0.02));
  }

  /** With m complete trips of one link and a flat prior, the mean's interval is Student's. */
  @Test
  void theDefaultIntervalOfAMeanIsStudents() {
    double[] times = {91, 104, 97, 118, 100, 86, 109, 95, 102, 113};
    Marginal mean =
        LinkModel.of(1)
            .withLength(4, 10, 25_000)
            .fit(Arrays.stream(times).mapToObj(Observation::complete).toList())
            .mean(1);

    double half =
        new TDistribution(9).inverseCumulativeProbability(0.975)
            * Math.sqrt(StatUtils.variance(times) / 10);
    assertThat(mean.mean()).isCloseTo(StatUtils.mean(times), within(0.05));
    assertThat((mean.hi() - mean.lo()) / 2).isCloseTo(half, within(0.03 * half));
  }

  @Test
  void stopsOnceConvergedAndRepeatsWithTheSeed() {
    Posterior first = LinkModel.of(6).withSeed(9).fit(mixedTrips());
    assertThat(first.converged()).isTrue();
    assertThat(first.minEss()).isGreaterThanOrEqualTo(400);
    assertThat(first.maxRhat()).isLessThanOrEqualTo(1.01);
    assertThat(LinkModel.of(6).withSeed(9).fit(mixedTrips()).correlation())
        .isEqualTo(first.correlation());
    assertThat(LinkModel.of(6).withSeed(8).fit(mixedTrips()).correlation())
        .isNotEqualTo(first.correlation());
  }

  @Test
  void givesUpAtTheCapWithItsDrawsThinned() {
    SamplerSettings unreachable =
        new SamplerSettings(4, 10, SamplerSettings.UNTIL_CONVERGED, 3010, 0.5, 400);
    Posterior posterior = LinkModel.of(6, PriorSettings.DEFAULT, unreachable).fit(mixedTrips());
    assertThat(posterior.converged()).isFalse();
    assertThat(posterior.sweeps()).isEqualTo(3010);
    assertThat(posterior.draws()).isEqualTo(4 * 750);
  }

  @Test
  void refusesSpansThatCannotBe() {
    assertThatThrownBy(() -> Observation.of(Span.of(1, 2, 9), Span.of(2, 5)))
        .hasMessageContaining("overlaps");
    assertThatThrownBy(() -> Span.of(1, Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> LinkModel.of(1).fit(List.of(Observation.complete(5, 6))))
        .hasMessageContaining("beyond");
    assertThatThrownBy(() -> LinkModel.of(251)).hasMessageContaining("1 to 250 links");
  }
}
