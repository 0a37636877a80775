package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.notice.Sightings;
import io.linkcov.trips.check.LostTrips;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LostTripsTest extends Street {
  private List<String> warnings(Predicate<LocalDate> dates) {
    long kept = town.trips.stream().filter(trip -> trip.calls().size() > 1).count();
    return LostTrips.of(town.notices, dates, Map.of("1", kept)).all().stream()
        .map(notice -> notice.examples().get(0).detail())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "elsewhere", "frozen"})
  void aRouteThatLosesMostTripsIsNamedWhateverTheCause(String cause) {
    drive("t0", 0, 0, 5000);
    for (int trip = 1; trip < 4; trip++) {
      for (int second = 0; second <= 720; second += cause.equals("sparse") ? 240 : 20) {
        town.seen(
            "1",
            "t" + trip,
            1000 * trip + second,
            Town.at(
                cause.equals("frozen") ? 2500 : 7 * second, cause.equals("elsewhere") ? 3000 : 0));
      }
    }
    town.run();
    assertThat(warnings(date -> true)).containsExactly("route 1 kept 1 of 4");
    assertThat(warnings(date -> date.isAfter(Town.DATE))).isEmpty();
  }

  @Test
  void idsThatFlickerAndTripsThatALogHasTooAreNoLoss() {
    drive("t0", 0, 0, 5000);
    IntStream.range(1, 9)
        .forEach(trip -> town.seen("1", "t" + trip, 600 + 10 * trip, Town.at(5000, 0)));
    town.run()
        .notices
        .sightings()
        .addTrips(Sightings.Source.STOP_LOG, "1", Town.DATE, 2, new Origin("log", 1));
    assertThat(warnings(date -> true)).isEmpty();
  }

  @Test
  void rowsThatWereLostInReadingCountToo() {
    drive("t0", 0, 0, 5000);
    town.run().notices.add(NoticeCode.UNTIMED_TRIP, "1", 2, new Origin("log", 1), "");
    town.notices.add(NoticeCode.NO_PLACE, "2", 50, new Origin("gps", 1), "");
    town.notices.add(NoticeCode.NO_PLACE, "1", 5, new Origin("gps", 2), "");
    assertThat(warnings(date -> true))
        .containsExactly("route 1 kept 1 of 3", "route 2 has no place in most of its positions");
  }
}
