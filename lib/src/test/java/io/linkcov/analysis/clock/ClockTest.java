package io.linkcov.analysis.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Fitted;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class ClockTest {
  /** Each of four links takes 100 s, and 30 s more around midnight. */
  private static double truth(double hour) {
    double away = Math.min(hour % 24, 24 - hour % 24);
    return 100 + 30 * Math.exp(-away * away / 8);
  }

  /** Ten days from 18:00 to 04:00. */
  private static List<DatedTrip> trips(
      int perDay, double slower, Function<double[], Observation> log, RandomStream random) {
    List<DatedTrip> trips = new ArrayList<>();
    for (int trip = 0; trip < 10 * perDay; trip++) {
      double hour = 18 + 10 * random.uniform();
      trips.add(
          Fitted.trip(
              "night",
              trip % 10,
              hour,
              log.apply(
                  DoubleStream.generate(() -> truth(hour) + slower + 10 * random.normal())
                      .limit(4)
                      .toArray())));
    }
    return trips;
  }

  @Test
  void aThinRouteTakesItsStreetsRhythmPastMidnightAndKeepsItsOwnLevel() {
    RandomStream random = RandomStream.of(1);
    List<DatedTrip> trips = trips(5, 0, times -> Logs.skipping(times, 1, 4, 0.2, random), random);
    trips.addAll(
        trips(
            100,
            25,
            times -> Logs.skipping(times, 1, 4, 0.2, random).borrowedFrom("slow"),
            random));
    Clock clock = new Clock(4, trips);
    // 50 own trips give the level to 1.7 s.
    for (double hour : new double[] {19, 22, 23.9, 0.1, 3}) {
      assertThat(clock.mean("weekday", 3600 * hour, 1))
          .as("at %s", hour)
          .isCloseTo(truth(hour), within(6.0));
    }
    assertThat(
            Math.sqrt(
                IntStream.range(0, 50)
                    .mapToDouble(trip -> StatUtils.sumSq(clock.residuals(trip)) / 4)
                    .average()
                    .orElseThrow()))
        .isCloseTo(10, within(1.5));
    assertThat(clock.mean("weekday", 86_399, 1))
        .isCloseTo(clock.mean("weekday", 0, 1), within(2.0));
  }

  @Test
  void linksThatAreOnlyEverSummedAddUpToTheirSum() {
    Clock clock =
        new Clock(
            4,
            trips(
                60,
                0,
                x -> Observation.of(Span.of(1, x[0]), Span.of(2, 3, x[1] + x[2]), Span.of(4, x[3])),
                RandomStream.of(2)));
    for (double hour : new double[] {19, 0, 3}) {
      assertThat(clock.mean("weekday", 3600 * hour, 1) + clock.mean("weekday", 3600 * hour, 2))
          .isCloseTo(2 * truth(hour), within(6.0));
    }
  }

  /** The filter and the smoother, against the same process written out as a matrix. */
  @Test
  void theProcessMatchesItsClosedForm() {
    int[] steps = {3, 4, 4, 20, 90};
    double[] values = {1, 3, 2, -4, 5};
    double[] precisions = {1, 0.5, 1, 0.25, 1};
    Series series = new Series();
    IntStream.range(0, 5).forEach(i -> series.add(steps[i], precisions[i], values[i]));
    DoubleBinaryOperator kernel =
        (s, t) -> 3 + 2 * Math.exp(-Math.abs(s - t) * DayAxis.STEP_SECONDS / 3600);
    RealMatrix covariance = new Array2DRowRealMatrix(5, 5);
    for (int i = 0; i < 25; i++) {
      covariance.setEntry(
          i / 5,
          i % 5,
          kernel.applyAsDouble(steps[i / 5], steps[i % 5])
              + (i / 5 == i % 5 ? 1 / precisions[i / 5] : 0));
    }
    LUDecomposition factors = new LUDecomposition(covariance);
    double[] weights = factors.getSolver().solve(new ArrayRealVector(values)).toArray();

    GaussianProcess process = new GaussianProcess(3, 2, 3600);
    assertThat(process.evidence(series).squares())
        .isCloseTo(Loops.dot(weights, values, 5), within(1e-9));
    assertThat(process.evidence(series).logDeterminant())
        .isCloseTo(
            Math.log(factors.getDeterminant() * StatUtils.product(precisions)), within(1e-9));
    assertThat(process.smooth(series))
        .containsExactly(
            IntStream.range(0, DayAxis.STEPS)
                .mapToDouble(
                    step ->
                        IntStream.range(0, 5)
                            .mapToDouble(i -> weights[i] * kernel.applyAsDouble(step, steps[i]))
                            .sum())
                .toArray(),
            within(1e-9));
  }

  /** A delay on all links that fades over an hour, and is another on each of four days. */
  @Test
  void theTrafficOfAFewDaysDoesNotPassForARhythm() {
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 10; seed++) {
      RandomStream random = RandomStream.of(seed);
      List<DatedTrip> trips = new ArrayList<>();
      double traffic = 0;
      for (int trip = 0; trip < 400; trip++) {
        traffic = 0.85 * traffic + Math.sqrt(1 - 0.85 * 0.85) * 10 * random.normal();
        double mean = 100 + traffic;
        trips.add(
            Fitted.trip(
                "day",
                trip / 100,
                6 + trip % 100 / 6.0,
                Observation.complete(
                    DoubleStream.generate(() -> mean + 10 * random.normal()).limit(8).toArray())));
      }
      Clock clock = new Clock(8, trips);
      IntStream.range(7, 22)
          .forEach(
              hour -> errors.addValue(StatUtils.mean(clock.means("weekday", 3600 * hour)) - 100));
    }
    // A curve through the four days' traffic would err by 5 s, and their plain mean errs by 1.8 s.
    assertThat(errors.getQuadraticMean()).isLessThan(3);
  }

  @Test
  void aLinkThatOnlyARushHourRouteDrivesHasThatRoutesTimeThen() {
    RandomStream random = RandomStream.of(3);
    List<DatedTrip> trips = trips(40, 0, x -> Logs.skipping(x, 1, 3, 0, random), random);
    trips(200, 0, x -> Observation.complete(x).borrowedFrom("late"), random).stream()
        .filter(trip -> trip.start().getHour() == 23 || trip.start().getHour() == 0)
        .forEach(trips::add);
    assertThat(new Clock(4, trips).mean("weekday", 0, 3)).isCloseTo(truth(0), within(3.0));
  }

  @Test
  void quickShortTurnsDoNotShortenTheWholeTrip() {
    RandomStream random = RandomStream.of(4);
    List<DatedTrip> trips = trips(30, 0, Observation::complete, random);
    trips.addAll(trips(30, -15, x -> Logs.skipping(x, 1, 2, 0, random), random));
    Clock clock = new Clock(4, trips);
    // The plain means of the first two links would add up to 15 s less.
    assertThat(
            IntStream.range(19, 28)
                .mapToDouble(
                    hour -> StatUtils.sum(clock.means("weekday", 3600 * hour)) - 4 * truth(hour))
                .average()
                .orElseThrow())
        .isCloseTo(0, within(5.0));
  }
}
