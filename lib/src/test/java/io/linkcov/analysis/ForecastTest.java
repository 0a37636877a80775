package io.linkcov.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.analysis.conditional.Unknowns;
import io.linkcov.experiments.scoring.ArrivalErrors;
import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.HistoricalAverage;
import io.linkcov.experiments.scoring.Score;
import io.linkcov.experiments.simulation.CaseOne;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
  private static final LocalTime EIGHT = LocalTime.of(8, 0);

  /**
   * Three links of mean 100 and sd 10, with correlations 0.5 between neighbours and 0.25 across.
   */
  private static final Forecaster KNOWN =
      Forecaster.of(
          Map.of(
              EIGHT,
              Vectors.dense(100, 100, 100),
              LocalTime.of(9, 0),
              Vectors.dense(120, 140, 100)),
          Matrices.dense(3, 3, new double[] {100, 50, 25, 50, 100, 50, 25, 50, 100}),
          Vectors.dense(1, 1, 1));

  @Test
  void matchesTheClosedForm() {
    Forecast ahead = KNOWN.forecast(EIGHT, List.of(Span.of(1, 120)));
    assertThat(ahead.link(2).mean()).isCloseTo(110, within(1e-9));
    assertThat(ahead.link(2).sd()).isCloseTo(Math.sqrt(75), within(1e-9));
    assertThat(ahead.through(3).mean()).isCloseTo(215, within(1e-9));
    assertThat(ahead.through(3).sd()).isCloseTo(Math.sqrt(300 - 75.0 * 75 / 100), within(1e-9));
  }

  @Test
  void conditionsOnARaggedSpan() {
    TravelTime last = KNOWN.forecast(EIGHT, List.of(Span.of(1, 2, 240))).link(3);
    assertThat(last.mean()).isCloseTo(100 + 75.0 / 300 * 40, within(1e-9));
    assertThat(last.sd()).isCloseTo(Math.sqrt(100 - 75.0 * 75 / 300), within(1e-9));
  }

  @Test
  void imputationByPrecisionAgreesWithConditioningByCovariance() {
    Vector mean = CaseOne.mean();
    List<Span> spans =
        List.of(Span.of(2, 14), Span.of(3, 6, 70), Span.of(9, 10, 20), Span.of(18, 25));
    Unknowns unknowns = new Unknowns(Unknowns.Draw.of(mean, CaseOne.covariance()), spans);
    Gaussian expected = Gaussian.of(mean, CaseOne.covariance()).given(spans);
    assertThat(unknowns.means(spans))
        .containsExactly(
            IntStream.rangeClosed(1, 18)
                .mapToDouble(link -> expected.mean(link - 1, link))
                .toArray(),
            within(1e-8));
    assertThat(unknowns.variances())
        .containsExactly(
            IntStream.rangeClosed(1, 18)
                .mapToDouble(link -> expected.variance(link - 1, link))
                .toArray(),
            within(1e-8));
  }

  @Test
  void withNothingSeenGivesTheMeanOfTheTimeOfDay() {
    TravelTime whole = KNOWN.forecast(LocalTime.of(8, 15), List.of()).through(3);
    assertThat(whole.mean()).isCloseTo(315, within(1e-9));
    assertThat(whole.sd()).isCloseTo(Math.sqrt(550), within(1e-9));
  }

  @Test
  void aSurpriseCountsForThreeSdsAtMost() {
    assertThat(KNOWN.forecast(EIGHT, List.of(Span.of(1, 900))).link(2).mean())
        .isCloseTo(115, within(1e-9));
  }

  @Test
  void refusesLinksThatAreNotAhead() {
    assertThatThrownBy(() -> KNOWN.forecast(EIGHT, List.of(Span.of(1, 99))).link(1))
        .hasMessageContaining("ahead are 2 to 3");
    assertThatThrownBy(() -> KNOWN.forecast(EIGHT, List.of(Span.of(4, 99))))
        .hasMessageContaining("3 links");
  }

  @ParameterizedTest
  @CsvSource({"100, 10, 0.5", "100, 30, 1.5", "60, 50, 0.2", "20, 40, 1"})
  void quantilesAreAGammasAndNeverNegative(double mean, double sd, double skew) {
    double used = Math.max(skew, 2 * sd / mean);
    GammaDistribution gamma = new GammaDistribution(4 / (used * used), sd * used / 2);
    for (double share : new double[] {0.001, 0.05, 0.5, 0.85, 0.95}) {
      double exact = mean - gamma.getNumericalMean() + gamma.inverseCumulativeProbability(share);
      assertThat(TravelTime.skewed(mean, sd, skew).quantile(share))
          .isNotNegative()
          .isCloseTo(exact, within(0.05 * sd));
    }
  }

  /** A normal's CRPS at its own mean is sd·(√2 − 1)/√π. */
  @Test
  void scoresMatchTheirDefinitions() {
    Score score =
        Score.of(
            new HistoricalAverage(new double[] {50, 60, 70}, new double[] {1, 3, 4}).forecast(2),
            List.of(Span.of(2, 50), Span.of(3, 80)));
    assertThat(score.linkRmse()).isCloseTo(10, within(1e-9));
    assertThat(score.linkMape()).isCloseTo((0.2 + 0.125) / 2, within(1e-9));
    assertThat(score.remainingRmse()).isZero();
    assertThat(score.crps()).isCloseTo(5 * (Math.sqrt(2) - 1) / Math.sqrt(Math.PI), within(0.002));
    assertThat(score.coverage()).isEqualTo(1);
  }

  @Test
  void arrivalsAreClassedByHowLongTheBusTook() {
    Forecast forecast =
        new HistoricalAverage(new double[] {100, 100, 100, 100}, new double[] {10, 10, 10, 10})
            .forecast(1);

    List<ArrivalErrors.Sums> errors =
        ArrivalErrors.of(forecast, List.of(Span.of(1, 110), Span.of(2, 60), Span.of(3, 4, 500)))
            .byHorizon();

    assertThat(errors.stream().map(ArrivalErrors.Sums::arrivals))
        .containsExactly(2L, 0L, 0L, 1L, 0L, 0L, 0L);
    assertThat(errors.get(0).mae()).isCloseTo((10 + 30) / 2.0, within(1e-9));
    assertThat(errors.get(0).coverage()).isEqualTo(0.5);
    assertThat(errors.get(3).rmse()).isCloseTo(270, within(1e-9));
  }

  /**
   * The benchmark's limits, which are included: -30 to 90 s, -60 to 150, -60 to 210, -90 to 270.
   */
  @ParameterizedTest
  @CsvSource({"100, -30, 90", "300, -60, 150", "500, -60, 210", "800, -90, 270"})
  void theEtaBenchmarkAllowsMoreForALateBusAndAFarStop(double actual, double early, double late) {
    assertThat(
            DoubleStream.of(early - 1, early, late, late + 1)
                .mapToObj(
                    error ->
                        ArrivalErrors.of(
                                new HistoricalAverage(
                                        new double[] {actual - error}, new double[] {1})
                                    .forecast(1),
                                List.of(Span.of(1, actual)))
                            .byHorizon()
                            .stream()
                            .mapToLong(ArrivalErrors.Sums::accurate)
                            .sum()))
        .containsExactly(0L, 1L, 1L, 0L);
  }

  @Test
  void theEtaBenchmarksClassesWeighTheSame() {
    Forecast forecast =
        new HistoricalAverage(new double[] {50, 50, 200, 200, 700}, new double[] {1, 1, 1, 1, 1})
            .forecast(1);
    assertThat(
            ArrivalErrors.of(forecast, Observation.complete(50, 50, 200, 200, 200).spans())
                .benchmarkScore())
        .isEqualTo(0.75);
  }

  /** A link that nearly repeats the one before would otherwise move the third by 150 s. */
  @Test
  void nearlyCollinearLinksDoNotMagnifyTheirDifference() {
    Forecaster forecaster =
        Forecaster.of(
            Map.of(EIGHT, Vectors.dense(100, 100, 100)),
            Matrices.dense(3, 3, new double[] {100, 99.9, 0, 99.9, 100, 3, 0, 3, 100}),
            Vectors.dense(1, 1, 1));
    assertThat(forecaster.forecast(EIGHT, List.of(Span.of(1, 100), Span.of(2, 110))).link(3).mean())
        .isCloseTo(100, within(4.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 100, 125, 400, 5000})
  void anOverdueBusIsLateAndNeverInThePast(double waited) {
    Forecast onTime = KNOWN.forecast(EIGHT, List.of(Span.of(1, 100)));
    Forecast late = onTime.after(waited);

    assertThat(late.link(2).quantile(0.001)).isGreaterThanOrEqualTo(waited);
    assertThat(late.link(2).mean())
        .isGreaterThanOrEqualTo(onTime.link(2).mean())
        .isLessThan(Math.max(110, 1.4 * waited));
    assertThat(late.through(3).quantile(0.001)).isGreaterThanOrEqualTo(waited);
    assertThat(late.link(3).mean()).isBetween(100.0, 116.0);
  }

  /** Against the times of a gamma that are drawn and then cut off. */
  @Test
  void theWaitConditionsTheNextLink() {
    GammaDistribution gamma = new GammaDistribution(new Well19937c(1), 4, 5);
    double longer =
        Arrays.stream(gamma.sample(200_000))
            .map(time -> 80 + time)
            .filter(time -> time > 105)
            .average()
            .orElseThrow();

    assertThat(KNOWN.forecast(EIGHT, List.of()).after(105).link(1).mean())
        .isCloseTo(longer, within(0.15));
  }

  /** Times with a peak at 8:30, a pace shared by a trip's links, and skew. */
  private static List<TimedTrip> day(
      int links, int trips, double rhythm, double shared, RandomStream random) {
    Supplier<double[]> times = Scenes.skewed(Logs.normal(links, (a, b) -> shared, random));
    return Stream.generate(
            () -> {
              double hour = 7 + 3 * random.uniform();
              double peak = rhythm * Math.exp(-Math.pow(hour - 8.5, 2));
              return new TimedTrip(
                  LocalTime.ofSecondOfDay((long) (3600 * hour)),
                  Observation.complete(Arrays.stream(times.get()).map(x -> x + peak).toArray()));
            })
        .limit(trips)
        .toList();
  }

  /** Links, rest of trip and coverage of the default, over some routes. */
  private static double[] versusAverage(
      int links, int training, double rhythm, double shared, int routes) {
    double[] result = new double[3];
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      List<TimedTrip> trips = day(links, training, rhythm, shared, random);
      List<DatedTrip> dated =
          IntStream.range(0, training)
              .mapToObj(
                  i ->
                      Fitted.trip(
                          "morning",
                          i % 3,
                          trips.get(i).start().toSecondOfDay() / 3600.0,
                          trips.get(i).observation()))
              .toList();
      Fitted fitted = Fitted.of(links, dated, 100).get("morning");
      Forecaster forecaster = Forecaster.of(fitted.model());
      HistoricalAverage plain =
          HistoricalAverage.of(JourneyTimes.of(fitted.model().journeys()), links, fitted.own());
      int seen = ForecastComparison.seenLinks(links, 0.55);
      Score average = Score.NONE;
      Score ours = Score.NONE;
      for (TimedTrip trip : day(links, 150, rhythm, shared, random)) {
        List<Span> spans = trip.observation().spans();
        average = average.plus(Score.of(plain.forecast(seen + 1), spans.subList(seen, links)));
        ours =
            ours.plus(
                Score.of(
                    forecaster.forecast(trip.start(), spans.subList(0, seen)),
                    spans.subList(seen, links)));
      }
      result[0] += ours.linkRmse() / average.linkRmse() / routes;
      result[1] += ours.remainingRmse() / average.remainingRmse() / routes;
      result[2] += ours.coverage() / routes;
    }
    return result;
  }

  @Test
  void beatsTheAverageWhereLinksMoveTogether() {
    double[] result = versusAverage(20, 120, 15, 0.15, 10);
    assertThat(result[0]).isLessThan(0.95);
    assertThat(result[1]).isLessThan(0.7);
    assertThat(result[2]).isBetween(0.87, 0.93);
  }

  @Test
  void doesNotLoseWhereDataIsThin() {
    double[] weak = versusAverage(45, 25, 4, 0.03, 20);
    assertThat(weak[0]).isLessThan(1.02);
    assertThat(weak[1]).isLessThan(1.0);
    assertThat(versusAverage(45, 25, 0, 0, 20)[0]).isLessThan(1.02);
  }

  @Test
  void journeyTimesCoverNewTripsAndShowWhatIndependenceMisses() {
    RandomStream random = RandomStream.of(2);
    Supplier<double[]> times = Scenes.skewed(Logs.normal(10, (a, b) -> 0.3, random));
    List<Observation> trips = Logs.trips(2000, times, 0.05, random);
    JourneyTimes journeys = JourneyTimes.of(LinkModel.of(10).fit(trips), trips);
    assertThat(journeys.between(1, 10).sd() / journeys.sdIfIndependent(1, 10))
        .isCloseTo(Math.sqrt(1 + 9 * Scenes.skewedCorrelation(0.3)), within(0.06));
    for (int last : List.of(1, 3, 10)) {
      double p95 = journeys.between(1, last).quantile(0.95);
      assertThat(
              Stream.generate(times)
                      .limit(20_000)
                      .filter(x -> Arrays.stream(x, 0, last).sum() <= p95)
                      .count()
                  / 20_000.0)
          .isBetween(0.938, 0.962);
    }
  }
}
