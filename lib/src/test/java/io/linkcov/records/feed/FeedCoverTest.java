package io.linkcov.records.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeedCoverTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  private static final int DAILY = 0b111_1111;

  /** Days count from a Monday. */
  private static FeedSummary version(int first, int last, int weekdays, String... routes) {
    LocalDate from = MONDAY.plusDays(first);
    LocalDate to = MONDAY.plusDays(last);
    return new FeedSummary(
        new FeedDates(from, to, Map.of("s", new FeedDates.Service(from, to, weekdays, Map.of()))),
        Arrays.stream(routes)
            .map(route -> List.of(route.split("/", -1)))
            .collect(Collectors.toSet()));
  }

  private static Set<Integer> needed(List<FeedSummary> versions, int first, int last) {
    return FeedSummary.needed(
        versions,
        MONDAY.plusDays(first).datesUntil(MONDAY.plusDays(last + 1)).collect(Collectors.toSet()));
  }

  private static List<FeedSummary> weekly(int lasting) {
    return IntStream.range(0, 30)
        .mapToObj(week -> version(7 * week, 7 * week + lasting - 1, DAILY, "1", "2"))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Test
  void versionsThatFollowEachOtherAreNeededOnTheirOwnDatesOrAsTheNearest() {
    assertThat(needed(weekly(7), 70, 77)).containsExactly(10, 11);
    assertThat(needed(weekly(7), 400, 410)).containsExactly(29);
    assertThat(needed(List.of(), 0, 0)).isEmpty();
  }

  @Test
  void ofVersionsWithoutAnEndTheNewestTwoCountAndTheLastThatHadARoute() {
    List<FeedSummary> versions = weekly(3000);
    assertThat(needed(versions, 70, 77)).containsExactly(9, 10, 11);
    versions.set(3, version(21, 3000, DAILY, "1", "2", "withdrawn"));
    assertThat(needed(versions, 70, 70)).containsExactly(3, 9, 10);
  }

  @Test
  void otherAgenciesAndOtherDaysOfTheWeekSupersedeNothing() {
    assertThat(
            needed(
                List.of(
                    version(0, 99, DAILY, "north/1"),
                    version(1, 99, DAILY, "south/1"),
                    version(2, 99, DAILY, "east/1")),
                50,
                50))
        .containsExactly(0, 1, 2);
    assertThat(
            needed(
                List.of(
                    version(0, 99, 0b1_1111, "1"),
                    version(5, 99, 0b10_0000, "1"),
                    version(6, 99, 0b100_0000, "1")),
                49,
                49))
        .contains(0);
  }

  @Test
  void aVersionOfOneDayBringsTheWeeksAroundIt() {
    List<FeedSummary> festival =
        List.of(
            version(0, 20, DAILY, "1"),
            version(21, 40, DAILY, "1"),
            version(41, 41, DAILY, "1"),
            version(42, 80, DAILY, "1"));
    assertThat(needed(festival, 41, 41)).containsExactly(1, 2, 3);
  }
}
