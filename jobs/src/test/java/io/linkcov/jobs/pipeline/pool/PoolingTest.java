package io.linkcov.jobs.pipeline.pool;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A city with rush hours and traffic, and a period of a few minutes that has hardly any trips. */
class PoolingTest {
  private static final String PERIODS =
      "--set=periods=dawn 05:00,early 05:08,morning 05:40,day 08:00";
  private static final String MAIN = " route_id = '1' AND direction = '0' ";

  @TempDir static Path shared;
  private static Path logs;
  private static Results city;
  @TempDir Path folder;

  @BeforeAll
  static void runTheCity() throws IOException {
    linkcov("simulate", "--output", shared.resolve("city"), "--links=8", "--days=2", "--rush=3")
        .succeeded();
    logs = shared.resolve("city/logs");
    linkcov("run", "--input", logs, "--store", shared.resolve("store"), PERIODS).succeeded();
    city = Results.latest(shared.resolve("store"));
  }

  private static String truth() {
    return "(SELECT route_id::TEXT AS route_id, direction::TEXT AS direction, link, mean AS usual,"
        + " sd AS spread FROM read_csv('"
        + shared.resolve("city/true-link-times.csv")
        + "'))";
  }

  @Test
  void streetTimesFollowTheRushWithAllRoutesOnTheStreet() {
    String joined =
        " FROM street_times s JOIN links USING (from_stop, to_stop) JOIN "
            + truth()
            + " USING (route_id, direction, link) WHERE route_id = '1'";
    String rush =
        "3 * (exp(-pow((minute + 15) / 60 - 8, 2) / 2) + exp(-pow((minute + 15) / 60 - 17.5, 2) /"
            + " 2))";

    // The day's mean alone would miss by 1 sd, and one half hour's trips by 0.3.
    assertThat(
            city.number(
                "SELECT sqrt(avg(pow((s.mean - usual) / spread - " + rush + ", 2)))" + joined))
        .isLessThan(0.25);
    assertThat(city.number("SELECT avg(s.sd / spread)" + joined)).isBetween(0.95, 1.1);
    assertThat(
            city.rows(
                "SELECT max(routes)" + joined + " AND direction = '0' GROUP BY link ORDER BY link"))
        .containsExactly("2", "2", "3", "3", "3", "2", "2", "2");
    assertThat(city.number("SELECT sum(trips) FROM street_times"))
        .isEqualTo(
            city.number(
                "SELECT sum(span.last_link - span.first_link + 1) FROM (SELECT unnest(spans) AS"
                    + " span FROM observations WHERE NOT borrowed)"));
  }

  @Test
  void meansDoNotStepWherePeriodsMeet() {
    assertThat(
            city.rows(
                "SELECT count(*), count(DISTINCT mean) FROM time_of_day WHERE"
                    + MAIN
                    + "AND link = 4 AND time = '08:00'"))
        .containsExactly("2|1");
  }

  @Test
  void theClockIsTakenOutOfTheCorrelationsAndWhatIsRealStays() {
    String far =
        " FROM correlations WHERE route_id = '1' AND period = 'day' AND link_a = 1 AND link_b = 8";
    String real =
        " FROM correlations WHERE" + MAIN + "AND period = 'day' AND link_a = 2 AND link_b = 6";

    assertThat(city.number("SELECT min(correlation_shrunk)" + far)).isGreaterThan(0.3);
    assertThat(city.number("SELECT max(abs(correlation_beyond_clock))" + far)).isLessThan(0.15);
    assertThat(city.number("SELECT max(chance_beyond_clock)" + far)).isLessThan(0.95);
    assertThat(city.number("SELECT correlation_beyond_clock" + real)).isCloseTo(0.54, within(0.15));
    assertThat(city.number("SELECT chance_beyond_clock" + real)).isGreaterThan(0.95);
  }

  @Test
  void thinPeriodsGetAnswersAndSayWhatTheyRestOn() {
    assertThat(
            city.rows(
                "SELECT period, status, basis FROM fits JOIN journey_times USING (route_id,"
                    + " direction, pattern, day_type, period) WHERE"
                    + MAIN
                    + "AND first_link = 1 AND last_link = 8 AND own_trips < 10 ORDER BY ALL"))
        .containsExactly("dawn|too_few_trips|other_periods", "early|converged|own_trips");

    double usual = city.number("SELECT sum(usual) FROM " + truth() + " WHERE" + MAIN);
    for (String period : List.of("dawn", "early")) {
      assertThat(
              city.rows(
                  "SELECT p05 < %s AND %1$s < p95 AND sd BETWEEN 40 AND 130 FROM journey_times WHERE %s AND period = '%s' AND first_link = 1 AND last_link = 8"
                      .formatted(usual, MAIN, period)))
          .as(period)
          .containsExactly("true");
    }
  }

  @Test
  void runningTimesFollowTheRushAndTwoDaysCannotSayWhyAJourneyVaries() {
    String sums = "SELECT sum(usual) + %s * sum(spread) FROM " + truth() + " WHERE" + MAIN;
    String median = "SELECT p50 FROM running_times WHERE" + MAIN + "AND time = '%s'";

    // A journey's sd is about 60 s, and each half hour has five trips.
    assertThat(city.number(median.formatted("12:00")))
        .isCloseTo(city.number(sums.formatted(0)), within(30.0));
    assertThat(city.number(median.formatted("17:00")))
        .isCloseTo(city.number(sums.formatted(2.9)), within(45.0));
    assertThat(
            city.rows(
                "SELECT DISTINCT count(*) FROM running_times GROUP BY route_id, direction, minute"))
        .containsExactly("1");
    assertThat(
            city.rows(
                "SELECT DISTINCT share_clock, left(note, 12), widening_lo > 1 FROM spread WHERE"
                    + " period = 'day'"))
        .containsExactly("null|too few days|true");
    assertThat(
            city.rows(
                "SELECT DISTINCT round(sum(variance_share), 9) FROM link_times GROUP BY route_id,"
                    + " direction, period"))
        .containsExactly("1.0");
  }

  @Test
  void aUsersOwnMinTripsHolds() throws IOException {
    linkcov(
            "run",
            "--input",
            logs,
            "--store",
            folder,
            PERIODS,
            "--set=fits.min-trips=12",
            Commands.SHORT)
        .succeeded();

    assertThat(
            Results.latest(folder).rows("SELECT DISTINCT period FROM journey_times ORDER BY ALL"))
        .containsExactly("day", "morning");
  }

  @Test
  void stopsAreMatchedByNameWhereEachRouteHasItsOwnIds() throws IOException {
    Path renamed = Files.createDirectory(folder.resolve("logs"));
    for (String day : List.of("2026-03-02.csv", "2026-03-03.csv")) {
      Files.writeString(
          renamed.resolve(day),
          Files.readString(logs.resolve(day)).replaceAll("(No\\. (\\d),\\d,)(\\d+)", "$1$2-$3"));
    }

    linkcov("run", "--input", renamed, "--store", folder.resolve("store"), PERIODS, Commands.SHORT)
        .succeeded();

    String figures =
        "SELECT DISTINCT right(from_stop, 4), time, round(mean, 6), trips, routes FROM street_times"
            + " ORDER BY ALL";
    assertThat(Results.latest(folder.resolve("store")).rows(figures)).isEqualTo(city.rows(figures));
  }
}
