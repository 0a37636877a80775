package io.linkcov.records.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedDatesTest {
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 2);
  private static final LocalDate LAST = LocalDate.of(2026, 4, 12);
  private static final LocalDate HOLIDAY = LocalDate.of(2026, 4, 6);

  /** It has all seven days, and the dates on which it does not run are removed. */
  private static FeedDates.Service byRemovals(boolean ofSundays) {
    return new FeedDates.Service(
        FIRST,
        LAST,
        127,
        FIRST
            .datesUntil(LAST.plusDays(1))
            .filter(
                date ->
                    (date.getDayOfWeek() == DayOfWeek.SUNDAY || date.equals(HOLIDAY)) != ofSundays)
            .collect(Collectors.toMap(date -> date, date -> false)));
  }

  @Test
  void anOrdinaryWeekStandsInHoweverTheCalendarIsWritten() {
    for (Map<String, FeedDates.Service> services :
        List.of(
            Map.of("week", byRemovals(false), "sunday", byRemovals(true)),
            Map.of(
                "week",
                new FeedDates.Service(FIRST, LAST, 63, Map.of(HOLIDAY, false)),
                "sunday",
                new FeedDates.Service(FIRST, LAST, 64, Map.of(HOLIDAY, true))))) {
      FeedDates dates = new FeedDates(FIRST, LAST, services);
      assertThat(dates.wouldRun("sunday", HOLIDAY)).isTrue();
      Stream.concat(
              FIRST.minusDays(9).datesUntil(FIRST), LAST.plusDays(1).datesUntil(LAST.plusDays(16)))
          .forEach(
              date -> {
                assertThat(dates.wouldRun("sunday", date))
                    .as("%s", date)
                    .isEqualTo(date.getDayOfWeek() == DayOfWeek.SUNDAY);
                assertThat(dates.wouldRun("week", date))
                    .as("%s", date)
                    .isEqualTo(date.getDayOfWeek() != DayOfWeek.SUNDAY);
              });
    }
  }
}
