package io.linkcov.timetable.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.timetable.MadeTrips;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.holding.StopHabit;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunsTest {
  private static final int COUNT = 20_000;

  /**
   * Each bus comes 120 s early, every other driver waits, and the next link takes 300 ± 20 s. So
   * the buses reach its end with an sd of √(60² + 20²) s. With two times a stop each wait was taken
   * out of the runs, and with arrivals alone 60 s were.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHoldsScatterCountsOnce(boolean twoTimes) {
    Random random = new Random(1);
    double[][] ready = {
      new double[COUNT], DoubleStream.generate(() -> 180).limit(COUNT).toArray(), new double[COUNT]
    };
    Arrays.setAll(
        ready[2], run -> 480 + 20 * random.nextGaussian() + (twoTimes ? 0 : 120 * (run % 2) - 60));
    double[][] chances =
        Stream.generate(() -> random.doubles(COUNT).toArray()).limit(3).toArray(double[][]::new);
    StopHabit habit = new StopHabit(1, twoTimes ? 0 : Double.NaN, 100, 0.5, true);
    Holding holding = new Holding(new TreeMap<>(Map.of(1, habit)), twoTimes, false);

    double[] delays =
        new SimulatedTrips(0, ready, chances, holding)
            .delays(MadeTrips.trip(0, 0, 300, 600))
            .get(2);

    assertThat(StatUtils.mean(delays)).isCloseTo(-60, within(1.5));
    assertThat(Math.sqrt(StatUtils.variance(delays))).isCloseTo(Math.hypot(60, 20), within(1.0));
  }
}
