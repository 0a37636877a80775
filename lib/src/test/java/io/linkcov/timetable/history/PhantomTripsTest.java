package io.linkcov.timetable.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.Origin;
import io.linkcov.timetable.MadeTrips;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A timetable that is read from a log has no trip that its usual date lacks. */
class PhantomTripsTest {
  private static TimetabledTrip trip(int minute) {
    return MadeTrips.trip(60 * minute, 0, 300, 600);
  }

  @Test
  void fridaysOwnTripsDoNotComeOnTopButOneThatWentUnloggedCounts() {
    NavigableMap<LocalDate, List<TimetabledTrip>> days = new TreeMap<>();
    for (int day = 0; day < 5; day++) {
      List<TimetabledTrip> trips =
          new ArrayList<>(IntStream.range(0, 30).mapToObj(i -> trip(360 + 20 * i)).toList());
      trips.add(trip(day == 4 ? 1210 : 1200));
      if (day == 1) {
        trips.add(trip(1380));
      }
      days.put(MadeTrips.MONDAY.plusDays(day), trips);
    }

    assertThat(TimetableDates.of(days, false).get(0).usualTrips())
        .hasSize(32)
        .extracting(TimetabledTrip::start)
        .contains(60 * 1200, 60 * 1380);
  }

  @Test
  void aTripStandsInThePatternThatMostlyHadIt() {
    StopPattern usual = MadeTrips.pattern(1, "A", "B", "C");
    StopPattern other = MadeTrips.pattern(2, "A", "B", "D");
    TimetabledTrip due = trip(1380);
    IntFunction<DrivenTrip> on =
        week ->
            new DrivenTrip(
                MadeTrips.MONDAY.plusWeeks(week),
                MadeTrips.MONDAY.plusWeeks(week).atTime(23, 0),
                new double[3],
                new double[3],
                new double[3],
                due,
                "",
                new Origin("log.csv", 0));
    ServiceCalendar calendar =
        new ServiceCalendar(
            new TreeMap<>(Map.of(LocalTime.MIDNIGHT, "day")),
            Map.of(DayOfWeek.MONDAY, "weekday"),
            Set.of(),
            "holiday");
    RouteLog log =
        new RouteLog(
            Map.of(usual.id(), List.of(on.apply(0), on.apply(2)), other.id(), List.of(on.apply(1))),
            new Network(List.of(usual, other)),
            calendar);

    assertThat(log.belongsElsewhere(usual, due)).isFalse();
    assertThat(log.belongsElsewhere(other, due)).isTrue();
  }
}
