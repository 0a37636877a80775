package io.linkcov.analysis.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.numeric.Interval;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
  /**
   * 720 intervals give a share of 0.95 to within 0.008, or 0.01 as those of a route err together.
   */
  @ParameterizedTest
  @EnumSource(CoverageExperiments.Made.class)
  void intervalsHoldTheTruthAndIndependentLinksAreNotCalledReal(CoverageExperiments.Made made) {
    CoverageExperiments.Held held = CoverageExperiments.of(made, 60);

    assertThat(List.of(held.means(), held.sds(), held.correlations()))
        .allSatisfy(share -> assertThat(share).isCloseTo(0.95, within(0.025)));
    assertThat(held.shrunk()).isGreaterThan(0.925);
    assertThat(held.falsePairs()).isLessThan(0.002);
  }

  @Test
  void neitherAClockWithoutARhythmNorAnEmptyPoolAddsNoiseToTheShrunkPairs() {
    CoverageExperiments.WithoutRhythm errors = CoverageExperiments.withoutRhythm(20);

    assertThat(errors.shrunk()).isLessThan(0.02).isCloseTo(errors.beyondClock(), within(0.001));
  }

  /**
   * One trip a date reaches link 4, so its five times are independent however the dates differ. By
   * χ² with 4 degrees of freedom, their 95% interval runs from 0.60 to 2.87 times their sd. The
   * dates' spreads make a longer tail than the normal one, so the ratio may be up to its square.
   */
  @ParameterizedTest
  @ValueSource(ints = {20, 200})
  void tripsThatDoNotMeasureALinkDoNotWidenItsSd(int tripsADay) {
    double[] sdOfDay = {5, 20, 10, 30, 8};
    RandomStream random = RandomStream.of(1);
    List<DatedTrip> trips = new ArrayList<>();
    for (int day = 0; day < sdOfDay.length; day++) {
      double sd = sdOfDay[day];
      for (int trip = 0; trip < tripsADay; trip++) {
        double[] times = DoubleStream.generate(() -> 200 + sd * random.normal()).limit(4).toArray();
        Observation logged = Logs.skipping(times, 1, trip == tripsADay / 2 ? 4 : 3, 0, random);
        trips.add(Fitted.trip("morning", day, 7 + 3.0 * trip / tripsADay, logged));
      }
    }
    Interval sd = Fitted.of(4, trips, 1000).get("morning").estimates().link(3).sdInterval();
    assertThat(sd.hi() / sd.lo()).isLessThan(Math.pow(2.87 / 0.60, 2));
    assertThat(Math.sqrt(StatUtils.sumSq(sdOfDay) / sdOfDay.length)).isBetween(sd.lo(), sd.hi());
  }
}
