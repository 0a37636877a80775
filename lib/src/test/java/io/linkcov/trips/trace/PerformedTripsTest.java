package io.linkcov.trips.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.align.City;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerformedTripsTest {
  private static Visit row(
      String file, String route, String vehicle, String stop, Remarks remarks) {
    return new Visit(
        new RouteDirection(route, ""),
        "1",
        vehicle,
        stop,
        "",
        1,
        new Times(0, Times.NONE, 0),
        City.MONDAY,
        Visit.Doubt.NONE,
        new Origin(file, 2),
        remarks);
  }

  private static Visit listed(String file, String route, String vehicle) {
    return row(file, route, vehicle, "", Remarks.NONE);
  }

  private static Visit filled(String file, String vehicle, Visit... listed) {
    return PerformedTrips.fill(
            Stream.concat(Stream.of(row(file, "", vehicle, "A", Remarks.NONE)), Stream.of(listed))
                .toList())
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "west/visits.csv, '', east/trips.csv, west/trips.csv, W",
    "west/visits.csv, e, east/trips.csv, west/trips.csv, W",
    "visits.csv, e, trips-1.csv, trips-2.csv, E",
    "visits/org=west/0.csv, '', trips/org=east/0.csv, trips/org=west/0.csv, W",
    "north/visits.csv, n, east/trips.csv, west/trips.csv, ''"
  })
  void theFolderOrTheBusTellsWhoseTripItIs(
      String file, String vehicle, String east, String west, String route) {
    assertThat(
            filled(file, vehicle, listed(east, "E", "e"), listed(west, "W", "w")).route().routeId())
        .isEqualTo(route);
  }

  @Test
  void listsThatNothingTellsApartMustAgree() {
    assertThat(
            filled("v.csv", "", listed("a.csv", "E", "e"), listed("b.csv", "W", "w"))
                .remarks()
                .unwanted())
        .isEqualTo(NoticeCode.CONFLICTING_TRIP);
    assertThat(filled("v.csv", "", listed("a.csv", "E", "e"), listed("b.csv", "E", "e")))
        .extracting(visit -> visit.route().routeId(), Visit::vehicleId, Visit::remarks)
        .containsExactly("E", "e", Remarks.NONE);
  }

  @Test
  void aVisitTakesItsTripsScheduledIdAndStatus() {
    Remarks deadhead = new Remarks(Times.NONE, "weekday-17", NoticeCode.NOT_IN_SERVICE);
    assertThat(filled("v.csv", "bus", row("t.csv", "", "bus", "", deadhead)).remarks())
        .isEqualTo(deadhead);
  }
}
