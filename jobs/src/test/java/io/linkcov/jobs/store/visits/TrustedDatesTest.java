package io.linkcov.jobs.store.visits;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedDatesTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

  /**
   * Nights are apart by ";". "0-4" has full dates, counted from MONDAY, and "9:6" six rows on one.
   */
  private static TrustedDates of(String nights) {
    List<Segment> segments = new ArrayList<>();
    for (String night : nights.split(";", -1)) {
      SortedMap<String, Long> rows = new TreeMap<>();
      for (String part : night.strip().split(" ", -1)) {
        String[] sized = part.split(":", -1);
        String[] range = sized[0].split("-", -1);
        for (int day = Integer.parseInt(range[0]);
            day <= Integer.parseInt(range[range.length - 1]);
            day++) {
          rows.put(
              MONDAY.plusDays(day).toString(), sized.length > 1 ? Long.parseLong(sized[1]) : 300);
        }
      }
      segments.add(
          new Segment(
              "",
              new Segment.Reading(segments.size(), MONDAY.plusDays(1000).toString()),
              "",
              "",
              0,
              0,
              rows,
              rows,
              false,
              ""));
    }
    SortedMap<String, DistinctVisits> distinct = new TreeMap<>();
    segments.forEach(
        segment ->
            segment
                .visits()
                .forEach(
                    (date, rows) ->
                        distinct.put(
                            date,
                            new DistinctVisits(
                                rows,
                                List.of(new DistinctVisits.Change(0, segment.reading(), rows))))));
    return new TrustedDates(new Catalog(segments, new TreeMap<>(), distinct, List.of(), 1));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an ordinary week, 0-4; 7, 7, 3",
    "a day that has only begun, 0-4 5:6, 5, 0",
    "one bus after a GPS rollover, 0-3; 4 7172:6, 4, 0",
    "a whole fleet in the future for days, 0-4; 7172-7180:9000, 4, 0",
    "one bus a month ahead for a week, 0-9 30-39:6, 9, 5",
    "a whole file far ahead, 0-4; 200:900, 4, 0",
    "half the fleet far ahead each night, 0-2; 3 203; 4 204; 5 205; 6 206, 6, 2",
    "a clock that is put right again, 0-4; 205-208; 9, 9, 0",
    "a whole file six days ahead, 0-4; 10, 10, 0",
    "logs that resume after months, 0-9; 200; 201; 202, 202, 8",
    "an archive with a gap, 0-9 200-209, 209, 205",
    "an older archive that comes later, 200-209; 0-9, 209, 205",
    "one old file before the first days, 0 900-901, 901, -2",
    "weekends alone, 5-6 12-13; 19, 19, 9"
  })
  void theWindowEndsAndFiveDaysAreKeptFrom(String name, String nights, int newest, int firstKept) {
    TrustedDates dates = of(nights);

    assertThat(dates.newest()).contains(MONDAY.plusDays(newest));
    assertThat(dates.firstToKeep(5)).contains(MONDAY.plusDays(firstKept));
  }

  @Test
  void logsWhollyInTheFutureGetAWindowAndLoseNothing() {
    assertThat(of("2000-2020").newest()).contains(MONDAY.plusDays(2020));
    assertThat(of("2000-2020").firstToKeep(5)).isEmpty();
  }
}
