package io.linkcov.trips.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.trips.align.City;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksTest {
  private final Random random = new Random(15);

  /** Twenty trips whose links take 60 to 119 s, and as much longer as a test says. */
  private City city(String stops, String mark, IntBinaryOperator extra) {
    City city = new City();
    String[] each = stops.split(" ", -1);
    for (int trip = 0; trip < 20; trip++) {
      int time = 11 * 3600 + 900 * trip;
      List<String> calls = new ArrayList<>();
      for (int link = 0; link < each.length; link++) {
        time += link == 0 ? 0 : 60 + random.nextInt(60) + extra.applyAsInt(trip, link);
        calls.add(each[link] + " " + mark + "0:0:" + time);
      }
      city.trip("1", "t" + trip, "", String.join(", ", calls));
    }
    return city;
  }

  private City clean(String stops) {
    return city(stops, "", (trip, link) -> 0);
  }

  private static void warns(City city, NoticeCode code, String words) {
    assertThat(city.run().checks.all())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.code()).isEqualTo(code);
              assertThat(notice.examples().get(0).detail()).contains(words);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"A B C D E F", "A B C D E A", "A B C X C D", "A B C X Y C B D"})
  void soundTripsRaiseNoWarning(String stops) {
    assertThat(clean(stops).run().checks.all()).isEmpty();
  }

  @Test
  void linksThatNeverVary() {
    warns(
        new City().regular("1", 12, "A B C"),
        NoticeCode.CONSTANT_LINK,
        "link 1 (A to B) takes 60 s");
  }

  @Test
  void someTripsThatFollowTheTimetableToTheSecond() {
    City city = clean("A B C D E");
    IntStream.range(0, 4)
        .forEach(
            trip ->
                city.timed(
                    "planned" + trip, 40_000 + 600 * trip, "A B C D E", 0, 60, 180, 240, 360));
    warns(city, NoticeCode.IDENTICAL_TRIPS, "route 1");
    assertThat(city.checks.count(NoticeCode.IDENTICAL_TRIPS)).isEqualTo(4);
  }

  @Test
  void aLayoverInAnEndLink() {
    warns(
        city("A B C D E", "", (trip, link) -> link == 1 && trip % 4 == 0 ? 250 : 0),
        NoticeCode.POSSIBLE_LAYOVER,
        "link 1 (A to B)");
    warns(
        city("A B C D E", "", (trip, link) -> link == 1 ? 300 : 0),
        NoticeCode.POSSIBLE_LAYOVER,
        "link 1 (A to B)");
    warns(
        city("A B C D E", "/", (trip, link) -> link == 4 ? 20 * trip : 0),
        NoticeCode.POSSIBLE_LAYOVER,
        "link 4 (D to E)");
  }

  @Test
  void aLayoverOnTheWay() {
    City city = new City();
    IntStream.range(0, 5)
        .forEach(trip -> city.trip("1", "t" + trip, "", "A /8:00, B 8:01/8:09, C 8:10:" + trip));
    warns(city, NoticeCode.POSSIBLE_LAYOVER, "link 2 (B to C) includes a long wait");
  }

  @Test
  void aPatternThatDoublesBack() {
    warns(clean("A B C D E F G F G H"), NoticeCode.DOUBLES_BACK, "F to G");
  }

  @Test
  void tripsFarFromTheirServiceDate() {
    City city = new City();
    city.dated = true;
    city.trip("1", "night", "", "A 27:00, B 27:01").trip("1", "misdated", "", "A 34:00, B 34:01");
    warns(city, NoticeCode.FAR_FROM_DATE, "misdated");
    assertThat(city.checks.count(NoticeCode.FAR_FROM_DATE)).isEqualTo(1);
  }
}
