package io.linkcov.analysis.street;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class StreetModelTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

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
      double start = 18 + 10 * random.uniform();
      double hour = start;
      double[] times = new double[4];
      for (int link = 0; link < 4; link++) {
        times[link] = truth(hour) + slower + 10 * random.normal();
        hour += times[link] / 3600;
      }
      LocalDate date = MONDAY.plusDays(trip % 10);
      trips.add(
          new DatedTrip(
              "weekday",
              date,
              date.atStartOfDay().plusSeconds((long) (3600 * start)),
              log.apply(times)));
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

    StreetModel streets = StreetModel.of(4, trips);

    // 50 own trips give the level to 1.7 s, and the pull to the street adds about 1.
    for (double hour : new double[] {19, 22, 23.9, 0.1, 3}) {
      assertThat(streets.mean("weekday", 1, 3600 * hour))
          .as("at %s", hour)
          .isCloseTo(truth(hour), within(6.0));
      assertThat(streets.sd("weekday", 1, 3600 * hour)).isCloseTo(10, within(2.0));
    }
    assertThat(streets.mean("weekday", 1, 86_399))
        .isCloseTo(streets.mean("weekday", 1, 0), within(0.01));
  }

  @Test
  void linksThatAreOnlyEverSummedAddUpToTheirSum() {
    RandomStream random = RandomStream.of(2);
    StreetModel streets =
        StreetModel.of(
            4,
            trips(
                60,
                0,
                x -> Observation.of(Span.of(1, x[0]), Span.of(2, 3, x[1] + x[2]), Span.of(4, x[3])),
                random));

    for (double hour : new double[] {19, 0, 3}) {
      assertThat(streets.mean("weekday", 1, 3600 * hour) + streets.mean("weekday", 2, 3600 * hour))
          .isCloseTo(2 * truth(hour), within(6.0));
    }
  }
}
