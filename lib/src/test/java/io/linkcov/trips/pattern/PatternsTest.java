package io.linkcov.trips.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.City;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternsTest {
  @Test
  void aLoopHasItsStopTwice() {
    City city =
        new City()
            .regular("1", 8, "A B C A")
            .trip("1", "t", "", "C 8:00, A 8:01:30")
            .trip("1", "u", "", "A 9:00, C 9:02, A 9:03")
            .run();
    assertThat(city.patterns("1")).containsExactly("A B C A");
    assertThat(city.spans()).isEqualTo("3:90 | 1-2:120 3:60");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A 8:00, B 8:01, C 8:02, A 8:03/8:05, B 8:06, C 8:07, A 8:08",
        "A 8:00, B 8:01, C 8:02, A 8:03, A /8:05, B 8:06, C 8:07, A 8:08",
        "A 8:00, B 8:01, C 8:02, A 8:03, A 8:05, B 8:06, C 8:07, A 8:08",
        "A#1 8:00, B#2 8:01, C#3 8:02, A#4 8:03, A#1 8:05, B#2 8:06, C#3 8:07, A#4 8:08"
      })
  void aLoopWithoutTripIdsIsCutAtEachRound(String calls) {
    City city = new City().trip("1", "", "bus", calls).run();
    assertThat(city.patterns("1")).containsExactly("A B C A");
    assertThat(city.spans()).isEqualTo("1:60 2:60 3:60 | 1:60 2:60 3:60");
  }

  @Property(seed = "6", tries = 40)
  void missingRowsDoNotMoveTheEndOfALoop(@ForAll long seed) {
    Random random = new Random(seed);
    String[] stops = "A B C D E F G A".split(" ", -1);
    City city = new City();
    int second = 0;
    for (int round = 0; round < 120; round++) {
      for (String stop : stops) {
        if (random.nextDouble() > 0.15) {
          city.trip("1", "", "bus" + round / 20, stop + " 6:00:" + second);
        }
        second += 100;
      }
      second = round % 20 == 19 ? 0 : second + 20 + random.nextInt(400);
    }
    assertThat(city.run().patterns("1")).containsExactly(String.join(" ", stops));
  }

  @Test
  void stopsThatChangePlacesMakeASecondPattern() {
    City city = new City().regular("1", 12, "A B C D E").regular("1", 10, "A C B D E").run();
    assertThat(city.patterns("1")).containsExactly("A B C D E", "A C B D E");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A B C D C B A", "A B C D B C E", "A B C D B E"})
  void aRouteMayPassStopsAgain(String stops) {
    City city = new City().regular("1", 8, stops).run();
    assertThat(city.patterns("1")).containsExactly(stops);
    assertThat(city.notices.rowsSetAside()).isZero();
  }

  @Test
  void aBranchWithEnoughTripsGetsItsOwnPatternAndARareOneDoesNot() {
    City city =
        new City()
            .regular("1", 8, "A B E F")
            .regular("1", 20, "A B C D")
            .regular("1", 2, "A B C Z")
            .run();
    assertThat(city.patterns("1")).containsExactly("A B C D", "A B E F");
    assertThat(
            city.observations.stream()
                .filter(t -> t.key().pattern().number() == 1 && t.borrowed())
                .map(City::spans))
        .hasSize(8)
        .containsOnly("1:60");
  }

  @Test
  void branchesAtBothEndsAreNotCrossed() {
    City city =
        new City()
            .regular("1", 12, "A M N O P")
            .regular("1", 10, "B M N O Q R")
            .regular("1", 15, "A M N O")
            .run();
    assertThat(city.patterns("1")).containsExactly("A M N O P", "B M N O Q R");
  }

  /** The way back shares all stops, both ends, one end, or a loop at one end. */
  @ParameterizedTest
  @CsvSource({
    "A B C D, D C B A",
    "A B, B A",
    "A B C D, D X Y A",
    "A B C D, D X Y Z",
    "A B C D E F, F E D C A B"
  })
  void aLogWithoutDirectionsHasAPatternForEachWay(String out, String back) {
    City city = new City().regular("1", 12, out).regular("1", 10, back).run();
    assertThat(city.patterns("1")).containsExactly(out, back);
    assertThat(city.notices.rowsSetAside()).isZero();
  }

  @Test
  void shortTurnsAreOwnTripsEvenWhereTheyAreTheMost() {
    City city = new City().regular("1", 30, "C D E").regular("1", 8, "A B C D E F").run();
    assertThat(city.patterns("1")).containsExactly("A B C D E F");
    assertThat(city.observations).hasSize(38).noneMatch(AlignedTrip::borrowed);
  }

  @Test
  void aRareRunFromTheDepotIsNoPartOfThePattern() {
    assertThat(
            new City()
                .regular("1", 60, "A B C D")
                .regular("1", 2, "X Y A B C D")
                .run()
                .patterns("1"))
        .containsExactly("A B C D");
  }

  @Test
  void noTripNeedsToServeEveryStop() {
    City city =
        new City()
            .regular("1", 5, "A B - D")
            .regular("1", 5, "B C D E")
            .regular("1", 5, "D E - G")
            .regular("1", 5, "E F G")
            .run();
    assertThat(city.patterns("1")).containsExactly("A B C D E F G");
  }

  @Test
  void aSequenceOrTimetableOrdersStopsThatNoTripServesTogether() {
    assertThat(
            new City()
                .regular("1", 6, "A#1 B#2 - D#4")
                .regular("1", 6, "A#1 - C#3 D#4")
                .run()
                .patterns("1"))
        .containsExactly("A B C D");
    City city = new City().regular("1", 6, "A B - - E").regular("1", 6, "A - C - E");
    city.timetable =
        new Timetable(
            List.of(
                new Feed(
                    "feed",
                    Map.of(
                        "t",
                        new ScheduledTrip(
                            new RouteDirection("1", "0"), "", List.of("A", "B", "C", "D", "E"))),
                    Map.of(),
                    new Stops(Map.of("D", new Stops.Stop("Depot Road", "", ""))),
                    FeedDates.ANY,
                    List.of())));
    assertThat(city.run().patterns("1")).containsExactly("A B C D E");
    assertThat(city.network.patterns().get(0).names()).contains("Depot Road");
  }

  @Test
  void aShortcutIsAPatternAndSkippedStopsAreNot() {
    assertThat(
            new City().regular("1", 12, "A B C D E F").regular("1", 8, "A E F").run().patterns("1"))
        .containsExactly("A B C D E F", "A E F");
    assertThat(
            new City()
                .regular("1", 12, "A B C D E F")
                .regular("1", 8, "A - - - E F")
                .run()
                .patterns("1"))
        .containsExactly("A B C D E F");
  }

  @Property(seed = "4", tries = 40)
  void theFullOrderIsFoundHoweverManyStopsAreSkipped(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> stops =
        IntStream.range(0, 10 + random.nextInt(50))
            .mapToObj(i -> "S" + i)
            .collect(Collectors.toList());
    Collections.shuffle(stops, random);
    double skip = 0.5 * random.nextDouble();
    City city = new City();
    for (int trip = 0; trip < 150; trip++) {
      city.regular(
          "1",
          1,
          stops.stream()
                  .map(stop -> random.nextDouble() < skip ? "-" : stop)
                  .collect(Collectors.joining(" "))
              + " END");
    }
    assertThat(city.run().patterns("1")).containsExactly(String.join(" ", stops) + " END");
  }

  /** Any rows at all: the order that they come in, and any that come twice, change nothing. */
  @Property(seed = "5", tries = 300)
  void rowOrderAndDuplicatesChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    City city = City.withRoute().regular("2", 6, "X B C Y");
    for (int row = 0; row < 40; row++) {
      String time = "8:" + random.nextInt(random.nextBoolean() ? 8 : 90);
      String stop =
          "ABCDXY".charAt(random.nextInt(6)) + (seed % 2 == 0 ? "" : "#" + random.nextInt(5));
      city.trip(
          String.valueOf(1 + random.nextInt(2)),
          random.nextBoolean() ? "" : "t",
          "bus" + random.nextInt(2),
          stop + (random.nextInt(4) == 0 ? " /" : " ") + time);
    }
    List<AlignedTrip> before = city.run().observations;
    city.visits.addAll(List.copyOf(city.visits.subList(random.nextInt(50), city.visits.size())));
    Collections.shuffle(city.visits, random);
    assertThat(city.run().observations).isEqualTo(before);
  }
}
