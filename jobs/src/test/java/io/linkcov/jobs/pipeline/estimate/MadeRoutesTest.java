package io.linkcov.jobs.pipeline.estimate;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One made route for each way in which a model could misread an ordinary one. All share a run. */
class MadeRoutesTest {
  private static final int LINKS = 10;
  private static final String WHOLE = " AND first_link = 1 AND last_link = " + LINKS;
  private static final String KEY = " USING (route_id, direction, pattern, day_type, period) ";
  private static final List<String> ROWS = new ArrayList<>(List.of(MadeRoute.HEADER));

  @TempDir static Path folder;
  private static Results run;

  private static MadeRoute route(String id) {
    return new MadeRoute(id, LINKS, ROWS, new Random(id.hashCode()));
  }

  /** Unless a route says otherwise, each link takes 100 ± 8 s, and so a trip 1,000 ± 25 s. */
  @BeforeAll
  static void runAll() throws IOException {
    MadeRoute sunday = route("sunday");
    sunday.onWeekdays(5, 7, 20, 15, (day, minute, link) -> 100 + sunday.noise(8));
    sunday.on(6, 420, 1170, 50, (day, minute, link) -> 75 + sunday.noise(6));

    MadeRoute jam = route("jam");
    jam.onWeekdays(
        5,
        10,
        17,
        10,
        (day, minute, link) -> 100 + jam.noise(8) + (link == 4 && minute / 30 == 30 ? 360 : 0));

    MadeRoute peak = route("peak");
    peak.onWeekdays(
        10,
        10,
        14,
        15,
        (day, minute, link) -> (100 + peak.noise(8)) * (minute / 30 == 23 ? 1.3 : 1));

    MadeRoute punctual = route("punctual");
    double[] late = new double[1];
    punctual.onWeekdays(
        5,
        10,
        17,
        10,
        (day, minute, link) -> {
          double before = link == 0 ? punctual.noise(17) : late[0];
          late[0] = punctual.noise(17);
          return 100 + late[0] - before;
        });

    for (int i = 0; i < 6; i++) {
      MadeRoute days = route("days" + i);
      double[] levels = DoubleStream.generate(() -> days.noise(8)).limit(5 * LINKS).toArray();
      days.onWeekdays(
          5, 10, 17, 14, (day, minute, link) -> 100 + levels[day * LINKS + link] + days.noise(15));
      // A lognormal with a mean of 102.5 s, an sd of 13.54 s and a kurtosis of 6.3.
      MadeRoute skewed = route("skewed" + i);
      skewed.onWeekdays(
          5, 10, 17, 20, (day, minute, link) -> 70 + 30 * Math.exp(skewed.noise(0.4)));
    }

    MadeRoute wild = route("wild");
    wild.onWeekdays(
        5, 7, 17, 10, (day, minute, link) -> 200 + wild.noise(link == 2 && minute < 600 ? 40 : 8));

    MadeRoute snow = route("snow");
    snow.onWeekdays(
        20, 10, 14, 30, (day, minute, link) -> (100 + snow.noise(8)) * (day == 17 ? 1.7 : 1));

    MadeRoute friday = route("friday");
    friday.onWeekdays(
        20, 10, 14, 30, (day, minute, link) -> (100 + friday.noise(8)) * (day % 7 == 4 ? 1.2 : 1));

    MadeRoute layover = route("layover");
    layover.onWeekdays(
        3,
        7,
        13,
        20,
        (day, minute, link) ->
            link < LINKS - 1 || minute < 600
                ? 100 + layover.noise(8)
                : day == 0 && minute == 660 ? 1200 : Double.NaN);

    Path log = Files.write(folder.resolve("log.csv"), ROWS);
    linkcov(
            "run",
            "--input",
            log,
            "--store",
            folder.resolve("store"),
            "--set=sampler.chains=2",
            "--set=sampler.draws=200")
        .succeeded();
    run = Results.latest(folder.resolve("store")).reconciled();
  }

  private static List<Double> numbers(String query) {
    return run.rows(query).stream().map(Double::valueOf).toList();
  }

  private static List<Double> running(String column, String route, String where) {
    return numbers(
        "SELECT "
            + column
            + " FROM running_times WHERE route_id = '"
            + route
            + "' AND "
            + where
            + WHOLE);
  }

  private static void assertAllNear(List<Double> found, double truth, double most) {
    assertThat(found)
        .isNotEmpty()
        .allSatisfy(value -> assertThat(value).isCloseTo(truth, within(most)));
  }

  @Test
  void aThinSundayKeepsItsOwnLevel() {
    assertAllNear(running("p50", "sunday", "day_type = 'sunday'"), 750, 20);
    assertAllNear(
        numbers(
            "SELECT p50 FROM journey_times WHERE route_id = 'sunday' AND day_type = 'sunday'"
                + WHOLE),
        750,
        20);
    assertAllNear(running("p50", "sunday", "day_type = 'weekday'"), 1000, 12);
  }

  @Test
  void whatHappensEveryDayIsNotWild() {
    assertThat(run.rows("SELECT code FROM notices WHERE route_id = 'jam' AND severity = 'warning'"))
        .isEmpty();
    assertAllNear(running("p50", "jam", "time = '15:00'"), 1360, 20);
    assertAllNear(running("p85", "jam", "time <> '15:00'"), 1026, 20);
  }

  @Test
  void aStreetsSdIsItsLinksInThatPeriod() {
    String ofPeriod =
        "SELECT sqrt(avg(s.sd * s.sd)) / avg(t.sd) FROM link_times t JOIN links USING (route_id,"
            + " link) JOIN street_times s USING (from_stop, to_stop) WHERE route_id = 'wild' AND"
            + " period = '%s' AND minute BETWEEN %d AND %d GROUP BY link";

    assertAllNear(numbers(ofPeriod.formatted("morning_peak", 450, 570)), 1, 0.08);
    assertAllNear(numbers(ofPeriod.formatted("midday", 630, 990)), 1, 0.08);
    assertAllNear(
        numbers("SELECT sd FROM street_times WHERE from_stop = 'wild-2' AND time = '13:00'"),
        8,
        1.5);
  }

  @Test
  void aShortPeakStaysInItsHalfHour() {
    assertAllNear(running("p50", "peak", "time = '11:30'"), 1300, 22);
    assertAllNear(running("p85", "peak", "time <> '11:30'"), 1026, 20);
  }

  @Test
  void driversWhoKeepToTheTimetableHaveANarrowJourney() {
    // The sd is 17·√2 = 24 s, where independent links would give 76 s.
    assertAllNear(running("p95 - p50", "punctual", "true"), 1.645 * 24, 12);
    assertAllNear(
        numbers("SELECT sd FROM journey_times WHERE route_id = 'punctual'" + WHOLE), 24, 4);
    assertAllNear(
        numbers(
            "SELECT sqrt(list_sum(covariance)) FROM forecast_models WHERE route_id = 'punctual'"),
        24,
        4);
  }

  @Test
  void intervalsAllowForTheDaysAndForSkew() {
    String held =
        "SELECT avg((%2$s BETWEEN %1$s_lo AND %1$s_hi)::INT) FROM link_times WHERE route_id LIKE"
            + " '%3$s%%'";
    // Of 60 intervals of 95%, under 52 hold once in 300 times.
    assertThat(run.number(held.formatted("mean", 100, "days"))).isGreaterThan(0.86);
    assertThat(run.number(held.formatted("sd", 17, "days"))).isGreaterThan(0.86);
    assertThat(run.number(held.formatted("sd", 13.54, "skewed"))).isGreaterThan(0.86);
    assertThat(run.number(held.formatted("mean", 102.5, "skewed"))).isGreaterThan(0.86);
    String pairs = " FROM correlations WHERE route_id LIKE 'days%'";
    assertThat(run.number("SELECT count_if(chance_real >= 0.95)" + pairs)).isLessThanOrEqualTo(1);
    assertThat(run.number("SELECT avg((0 BETWEEN correlation_lo AND correlation_hi)::INT)" + pairs))
        .isGreaterThan(0.9);
  }

  @Test
  void aDayOfSnowIsNamedAndBendsNoPercentile() {
    assertThat(
            run.rows("SELECT route_id, count, examples[1] FROM notices WHERE code = 'unusual_day'"))
        .singleElement()
        .asString()
        .startsWith("snow|8|")
        .contains("2026-03-19");
    assertAllNear(running("p85", "snow", "true"), 1026, 14);
  }

  @Test
  void aSlowFridayIsNoUnusualDay() {
    assertAllNear(running("p50", "friday", "true"), 1010, 30);
    assertAllNear(running("p95", "friday", "true"), 1220, 45);
  }

  @Test
  void oneTripDoesNotSetALinksTime() {
    assertThat(
            run.rows(
                "SELECT examples[1] FROM notices WHERE route_id = 'layover' AND code ="
                    + " 'wild_time'"))
        .singleElement()
        .asString()
        .contains("1200 s from link 10");
    assertAllNear(running("p50", "layover", "true"), 1000, 20);
    assertAllNear(
        numbers("SELECT p50 FROM journey_times WHERE route_id = 'layover'" + WHOLE), 1000, 20);
  }

  @Test
  void theTablesAgreeWithEachOther() {
    String sums =
        "(SELECT route_id, direction, pattern, day_type, period, sum(%s) AS total FROM %s GROUP BY"
            + " ALL HAVING count(*) = count(%s))";
    String journeys = "SELECT %s FROM journey_times JOIN %s" + KEY + "WHERE true" + WHOLE;
    assertAllNear(
        numbers(journeys.formatted("mean - total", sums.formatted("mean", "link_times", "mean"))),
        0,
        1e-6);
    assertAllNear(numbers(journeys.formatted("journey_times.sd - spread.sd", "spread")), 0, 1e-6);
    assertThat(
            run.rows(
                """
                SELECT route_id, period, last_link FROM journey_times JOIN (
                  SELECT route_id, direction, pattern, day_type, period, first_link, last_link,
                    min(p50) AS least, max(p50) AS most
                  FROM running_times GROUP BY ALL)
                USING (route_id, direction, pattern, day_type, period, first_link, last_link)
                WHERE p50 NOT BETWEEN least - 1 AND most + 1
                """))
        .isEmpty();
  }

  @Test
  void noRowOfCorrelationsContradictsItself() {
    assertThat(run.number("SELECT count_if(chance_real >= 0.95) FROM correlations"))
        .isGreaterThan(8);
    assertThat(
            run.rows(
                """
                SELECT * FROM correlations WHERE correlation_shrunk NOT BETWEEN shrunk_lo AND shrunk_hi
                  OR (chance_real >= 0.95 AND abs(correlation_shrunk) < 0.05)
                  OR (chance_real > 0.976 AND shrunk_lo < 0.05 AND shrunk_hi > -0.05)
                  OR (chance_real < 0.974 AND (shrunk_lo > 0.05 OR shrunk_hi < -0.05))
                """))
        .isEmpty();
  }

  @Test
  void excludedDatesAreCountedAndALinkThatIsLeftWithTwoTripsGetsNoTime(@TempDir Path other)
      throws IOException {
    List<String> rows = new ArrayList<>(List.of(MadeRoute.HEADER));
    MadeRoute route = new MadeRoute("1", 3, rows, new Random(1));
    route.onWeekdays(
        5,
        10,
        14,
        30,
        (day, minute, link) ->
            link < 2 || day > 2 || (day < 2 && minute == 600) ? 100 + route.noise(8) : Double.NaN);
    linkcov(
            "run",
            "--input",
            Files.write(other.resolve("log.csv"), rows),
            "--store",
            other.resolve("store"),
            Commands.SHORT,
            "--set=exclude-dates=2026-03-05..2026-03-06,2027-01-01")
        .succeeded();
    Results left = Results.latest(other.resolve("store")).reconciled();
    assertThat(left.notices()).contains("excluded_date|64", "thin_link|1");
    assertThat(left.rows("SELECT max(service_date) FROM observations"))
        .containsExactly("2026-03-04");
    assertThat(left.rows("SELECT link FROM link_times WHERE mean IS NULL")).containsExactly("3");
    assertThat(left.rows("SELECT DISTINCT last_link, p50 IS NULL FROM running_times ORDER BY ALL"))
        .containsExactly("2|false", "3|true");
  }
}
