package io.linkcov.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingRoutesTest {
  /** The trips are those of successive dates, and -1 stands for no feed. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a route vanishes, -1, 40 41 39 10, true",
    "it is told once, -1, 40 41 39 0 0, false",
    "it vanishes again after a good day, -1, 40 41 0 39 0, true",
    "a school route has holidays, -1, 4 4 4 0, false",
    "one date says too little, -1, 40 0, false",
    "it rested a week ago too, -1, 40 0 40 40 40 40 40 40 0, false",
    "the feed rests it, 0, 40 41 39 0, false",
    "the feed has it, 40, 40 41 39 0, true",
    "most of its buses were never logged, 40, 8 9 8 6, false"
  })
  void criesNoWolf(String story, int scheduled, String trips, boolean alarm) {
    NavigableMap<LocalDate, MissingRoutes.Day> days = new TreeMap<>();
    for (String seen : trips.split(" ", -1)) {
      days.put(
          LocalDate.of(2026, 3, 2).plusDays(days.size()),
          new MissingRoutes.Day("any", scheduled, Integer.parseInt(seen)));
    }
    assertThat(MissingRoutes.usualIfMissing(days, days.lastKey()).isPresent())
        .as(story)
        .isEqualTo(alarm);
  }
}
