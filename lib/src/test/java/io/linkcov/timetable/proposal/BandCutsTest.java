package io.linkcov.timetable.proposal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BandCutsTest {
  private static final SchedulingRules RULES =
      new SchedulingRules(15, 50, 95, 0, 3600, 240, 2, Set.of());

  private static List<Integer> seconds(int every, double... ideals) {
    List<BandCuts.Need> trips =
        IntStream.range(0, ideals.length)
            .mapToObj(i -> new BandCuts.Need(every * i, ideals[i], 0, true, true))
            .toList();
    return BandCuts.of(trips, 120 * 120, RULES, 60).stream()
        .flatMap(cut -> Collections.nCopies(cut.to() - cut.from(), cut.seconds()).stream())
        .toList();
  }

  @Test
  void noiseMakesNoBand() {
    assertThat(seconds(3600, 1750, 1850, 1760, 1840, 1830, 1770)).containsOnly(1800);
  }

  @Test
  void tripsAnHourApartJumpOnlyWhereThatIsClearlyNeeded() {
    assertThat(seconds(3600, 1800, 1800, 1800, 2700, 2700, 2700))
        .containsExactly(1800, 1800, 1800, 2700, 2700, 2700);
    assertThat(seconds(3600, 1800, 1800, 1800, 2100, 2100, 2100))
        .containsExactly(1860, 1860, 1860, 2100, 2100, 2100);
  }

  @Test
  void anyDayKeepsTheRules() {
    Random random = new Random(1);
    for (int day = 0; day < 200; day++) {
      List<BandCuts.Need> trips = new ArrayList<>();
      for (int i = 0, start = 0, count = 1 + random.nextInt(40); i < count; i++) {
        start += 60 * (1 + random.nextInt(40));
        double ideal = 1800 + 600 * Math.sin(start / 5000.0) + 100 * random.nextGaussian();
        trips.add(new BandCuts.Need(start, ideal, (int) ideal - 200, true, true));
      }
      List<BandCuts.Cut> cuts = BandCuts.of(trips, 100 * 100, RULES, 60);

      assertThat(cuts.stream().flatMapToInt(cut -> IntStream.range(cut.from(), cut.to())))
          .containsExactlyElementsOf(IntStream.range(0, trips.size()).boxed().toList());
      cuts.forEach(
          cut ->
              assertThat(trips.subList(cut.from(), cut.to()))
                  .allMatch(trip -> trip.least() <= cut.seconds()));
      for (int i = 1; i < cuts.size(); i++) {
        int first = trips.get(cuts.get(i).from()).start();
        int gap = first - trips.get(cuts.get(i).from() - 1).start();
        int jump = cuts.get(i).seconds() - cuts.get(i - 1).seconds();
        assertThat(first - trips.get(cuts.get(i - 1).from()).start()).isGreaterThanOrEqualTo(3600);
        assertThat(-jump).as("no trip overtakes").isLessThanOrEqualTo(gap);
        assertThat(gap > 1800 || Math.abs(jump) <= 240).isTrue();
      }
    }
  }
}
