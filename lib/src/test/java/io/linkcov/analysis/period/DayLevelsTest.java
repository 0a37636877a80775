package io.linkcov.analysis.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Scenes;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Observation;
import io.linkcov.numeric.RandomStream;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class DayLevelsTest {
  private static final int LINKS = 20;

  /**
   * Four weeks of independent links, each with a level on each date that makes half of its
   * variance.
   */
  private static List<DatedTrip> fourWeeks(RandomStream random) {
    List<DatedTrip> trips = new ArrayList<>();
    for (LocalDate date : LocalDate.of(2026, 3, 2).datesUntil(LocalDate.of(2026, 3, 30)).toList()) {
      double[] levels =
          DoubleStream.generate(() -> 100 + 10 * random.normal()).limit(LINKS).toArray();
      for (int trip = 0; trip < 60; trip++) {
        trips.add(
            new DatedTrip(
                date.getDayOfWeek() == DayOfWeek.SUNDAY ? "sunday" : "weekday",
                "day",
                date,
                date.atTime(8, 0).plusMinutes(5L * trip),
                Observation.complete(
                    Arrays.stream(levels).map(level -> level + 10 * random.normal()).toArray())));
      }
    }
    trips.sort(Comparator.comparing(DatedTrip::dayType));
    return trips;
  }

  /**
   * Four Sundays correlate by chance with an sd of 0.5/√3. Were that taken for 0.5/√27, they would
   * lend the weekdays their noise, with an RMSE of 0.2.
   */
  @Test
  void aSundayIsAsSureAsItsOwnFourDatesMakeIt() {
    List<Optional<FitContext>> contexts =
        new PatternModel(LINKS, fourWeeks(RandomStream.of(1)), true).contexts(true);
    FitContext sunday = contexts.get(0).orElseThrow();
    double[][] lent = contexts.get(1).orElseThrow().prior().correlation();

    assertThat(StatUtils.mean(sunday.dayNoise())).isCloseTo(0.5 / Math.sqrt(3), within(0.03));

    assertThat(Scenes.rmse(LINKS, (a, b) -> lent[a - 1][b - 1], (a, b) -> 0.0)).isLessThan(0.05);
  }
}
