package io.linkcov.jobs.pipeline.prepare;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One made route for each way in which a trip could stand beside the wrong timetable. All share a
 * run.
 */
class OwnTimetableTest {
  private static final String WHOLE = " AND first_link = 1 AND last_link = 8";

  @TempDir static Path folder;
  private static Path feed;
  private static Path log;
  private static Results run;
  private static String warnings;

  /** Unless a route says otherwise, a trip needs 1,040 s and is allowed 1,120 s. */
  @BeforeAll
  static void runAll() throws IOException {
    ScheduledCity city = new ScheduledCity(19);
    for (int trip = 0; trip < 4; trip++) {
      int number = trip;
      city.trips(
          "late",
          "week",
          t -> {
            t.firstMinute = 628 + 30 * number;
            t.count = 1;
            t.late = 200;
            t.allowed = 140 + 10 * number;
            t.ownIds = true;
          });
    }
    city.service("early-week", "1111000", "2026-02-01", "2026-04-30");
    city.service("friday", "0000100", "2026-02-01", "2026-04-30");
    city.service("saturday", "0000010", "2026-02-01", "2026-04-30");
    city.service("sunday", "0000001", "2026-02-01", "2026-04-30");
    for (String nights : List.of("early-week", "friday", "saturday")) {
      boolean busy = nights.equals("friday");
      city.trips(
          "owl",
          nights,
          t -> {
            t.firstMinute = 1475;
            t.count = 3;
            t.allowed = busy ? 180 : 140;
            t.needed = date -> busy ? 170 : 130;
          });
    }
    city.service("workday", "1111100", "2026-02-01", "2026-04-30");
    city.replace("workday", "feast", "2026-03-06", "2026-03-09");
    city.trips("holiday", "workday", t -> {});
    for (String quiet : List.of("sunday", "feast")) {
      city.trips(
          "holiday",
          quiet,
          t -> {
            t.allowed = 105;
            t.needed = date -> 98;
          });
    }
    city.service("old", "1111110", "2026-02-01", "2026-03-17");
    city.service("new", "1111110", "2026-03-18", "2026-04-30");
    city.trips("change", "old", t -> t.allowed = 110);
    city.trips("change", "new", t -> t.firstMinute = 605);
    city.service("term", "1111100", "2026-02-01", "2026-04-30");
    city.replace(
        "term", "break", "2026-03-09", "2026-03-10", "2026-03-11", "2026-03-12", "2026-03-13");
    city.trips("school", "term", t -> {});
    city.trips(
        "school",
        "break",
        t -> {
          t.allowed = 125;
          t.needed = date -> 115;
        });
    city.trips("short", "week", t -> {});
    city.trips(
        "short",
        "week",
        t -> {
          t.firstMinute = 900;
          t.count = 2;
          t.lastStop = 4;
        });
    city.trips("short", "sunday", t -> t.firstStop = 2);
    city.trips("headway", "week", t -> t.byHeadway = true);
    city.trips("unknown", "week", t -> t.inFeed = false);
    city.trips(
        "holds",
        "week",
        t -> {
          t.allowed = 190;
          t.holding = 1;
        });
    city.trips(
        "half",
        "week",
        t -> {
          t.allowed = 190;
          t.holding = 0.5;
        });
    city.trips("free", "week", t -> t.allowed = 190);
    city.trips(
        "arrivals",
        "week",
        t -> {
          t.allowed = 190;
          t.holding = 1;
          t.arrivalsOnly = true;
        });
    city.trips(
        "arrivals-free",
        "week",
        t -> {
          t.allowed = 190;
          t.arrivalsOnly = true;
        });
    city.trips(
        "departures",
        "week",
        t -> {
          t.allowed = 190;
          t.holding = 0.9;
          t.departuresOnly = true;
        });
    feed = city.feed(folder);
    log = city.log(folder.resolve("log.csv"));
    warnings =
        linkcov(
                "run",
                "--input",
                log,
                "--gtfs",
                feed,
                "--store",
                folder.resolve("store"),
                "--set=sampler.chains=2",
                "--set=sampler.draws=200")
            .succeeded()
            .err();
    run = Results.latest(folder.resolve("store")).reconciled();
  }

  private static List<String> scheduled(String route) {
    return run.rows(
        "SELECT DISTINCT day_type, scheduled FROM running_times WHERE route_id = '"
            + route
            + "'"
            + WHOLE
            + " ORDER BY ALL");
  }

  private static double median(String route, String where) {
    return run.number(
        "SELECT avg(p50) FROM running_times WHERE route_id = '" + route + "' AND " + where);
  }

  private static List<String> notices(String route) {
    return run.rows("SELECT code || ' ' || count FROM notices WHERE route_id = '" + route + "'");
  }

  @Test
  void aBusThatLeavesInTheNextHalfHourKeepsItsOwnAllowance() {
    assertThat(
            run.rows(
                "SELECT time, scheduled FROM running_times WHERE route_id = 'late'"
                    + WHOLE
                    + " ORDER BY minute"))
        .containsExactly("10:30|1120.0", "11:00|1200.0", "11:30|1280.0", "12:00|1360.0");
    assertThat(notices("late")).contains("schedule_by_start 60");
    assertThat(
            run.rows(
                "SELECT DISTINCT scheduled_trip_id, scheduled_start::TIME FROM observations WHERE"
                    + " trip_id = 'own-late-week-628-0'"))
        .containsExactly("late-week-628-0|10:28");
  }

  @Test
  void theFeedDecidesTheServiceDayOfANightAndFridayStandsApart() {
    assertThat(scheduled("owl"))
        .containsExactly("saturday|1120.0", "weekday|1120.0", "weekday_fri|1440.0");
    assertThat(median("owl", "day_type = 'weekday'" + WHOLE)).isCloseTo(1040, within(15.0));
    assertThat(median("owl", "day_type = 'weekday_fri'" + WHOLE)).isCloseTo(1360, within(25.0));
    assertThat(notices("owl")).noneMatch(notice -> notice.startsWith("timetable_changed"));
  }

  @Test
  void aDateWithACopyOfSundaysServiceIsASunday() {
    assertThat(scheduled("holiday")).containsExactly("sunday|840.0", "weekday|1120.0");
    assertThat(
            run.rows(
                "SELECT DISTINCT service_dates FROM running_times WHERE route_id = 'holiday' AND"
                    + " day_type = 'sunday'"))
        .containsExactly("2026-03-06, 2026-03-08..2026-03-09, 2026-03-15");
    assertThat(notices("holiday")).contains("other_days_service 16");
    assertThat(scheduled("free")).containsExactly("weekday|1520.0");
  }

  @Test
  void theTimetableAtTheEndOfTheWindowStandsBesideAllDaysEvenThoseThatHaveNotYetHadIt() {
    assertThat(scheduled("change")).containsExactly("saturday|1120.0", "weekday|1120.0");
    assertThat(warnings).containsPattern("timetable_changed.*route change.* on 2026-03-18");
  }

  @Test
  void aSchoolHolidayWithOtherTrafficIsNotBlendedIn() {
    assertThat(scheduled("school"))
        .containsExactly("weekday|1120.0", "weekday_until_2026_03_13|1000.0");
    assertThat(median("school", "day_type = 'weekday'" + WHOLE)).isCloseTo(1040, within(10.0));
    assertThat(median("school", "day_type <> 'weekday'" + WHOLE)).isCloseTo(920, within(15.0));
  }

  @Test
  void eachVersionOfARouteHasRowsWhenItRunsAndOnlyThen() {
    String longest =
        "SELECT day_type, minute >= 870, min(first_link), max(last_link), max(scheduled) FROM"
            + " running_times WHERE route_id = 'short' GROUP BY ALL ORDER BY ALL";
    assertThat(run.rows(longest))
        .containsExactly(
            "sunday|false|3|8|840.0", "weekday|false|1|8|1120.0", "weekday|true|1|4|560.0");
  }

  @Test
  void aTripByHeadwayHasARunningTimeAndNoPunctuality() {
    assertThat(scheduled("headway")).containsExactly("weekday|1120.0");
    assertThat(run.number("SELECT count(*) FROM punctuality WHERE route_id = 'headway'")).isZero();
  }

  @Test
  void aRouteThatTheFeedLacksSaysWhyItHasNoTimetable() {
    assertThat(scheduled("unknown")).containsExactly("weekday|null");
    assertThat(warnings).containsPattern("no_scheduled_trip: 120 trips.*no times");
  }

  @Test
  void punctualityIsAPlainCountAtTheTimingPoints() {
    String count =
        """
        SELECT l.stop_id, count(*), round(avg((delay < -60)::INT), 6), round(avg((delay > 300)::INT), 6), median(delay) FROM (
          SELECT l.stop_id, epoch(coalesce(l.departure_time, l.arrival_time)::TIME) - epoch(f.departure_time::TIME) AS delay
          FROM read_csv('%s') l JOIN read_csv('%s', all_varchar = true) f USING (trip_id, stop_id) WHERE route_id = 'half' AND timepoint = '1') l
        GROUP BY ALL ORDER BY ALL
        """
            .formatted(log, feed.resolve("stop_times.txt"));
    assertThat(
            run.rows(
                "SELECT stop_id, sum(trips), round(sum(trips * early) / sum(trips), 6),"
                    + " round(sum(trips * late) / sum(trips), 6) FROM punctuality WHERE route_id ="
                    + " 'half' GROUP BY ALL ORDER BY ALL"))
        .hasSize(5)
        .isEqualTo(
            run.rows(count).stream().map(row -> row.substring(0, row.lastIndexOf('|'))).toList());
  }

  @Test
  void runningTimesLeaveTheHoldOutAndJourneyTimesKeepIt() {
    assertThat(
            run.rows("SELECT link FROM holding WHERE route_id = 'holds' AND holds ORDER BY link"))
        .containsExactly("3", "5", "7");
    assertThat(median("holds", "true" + WHOLE)).isCloseTo(1040, within(10.0));
    assertThat(median("holds", "first_link = 7"))
        .as("from the departure")
        .isCloseTo(245, within(5.0));
    assertThat(
            run.number(
                "SELECT p50 FROM journey_times WHERE route_id = 'holds' AND period = 'midday'"
                    + WHOLE))
        .isCloseTo(6 * 190 - 20 + 245, within(10.0));
    String stay = " FROM link_times WHERE route_id = 'holds' AND period = 'midday' AND link = 5";
    assertThat(run.number("SELECT dwell" + stay)).isCloseTo(15, within(1.0));
    assertThat(run.number("SELECT hold" + stay)).isCloseTo(2 * (190 - 130), within(5.0));
    assertThat(warnings).doesNotContain("route holds");
  }

  @Test
  void howReliablyDriversWaitIsLearned() {
    assertThat(run.number("SELECT avg(reliability) FROM holding WHERE route_id = 'half' AND holds"))
        .isCloseTo(0.5, within(0.1));
    assertThat(median("half", "true" + WHOLE)).isCloseTo(1040, within(10.0));
    assertThat(run.rows("SELECT route_id FROM holding WHERE holds AND route_id LIKE '%free'"))
        .isEmpty();
  }

  @Test
  void oneTimeAStopShowsAHoldAsAKinkOrSaysThatItCannotTell() {
    assertThat(median("arrivals", "true" + WHOLE)).isCloseTo(1040, within(60.0));
    assertThat(
            run.number(
                "SELECT count(dwell) + count(hold) FROM link_times WHERE route_id = 'arrivals'"))
        .isZero();
    assertThat(notices("arrivals-free")).contains("hold_unknown 1");
    assertThat(notices("departures")).contains("hold_left_in 1");
  }

  @Test
  void aForecastWaitsWhereItsRouteDoesAndEndsWhereItsTripDoes() throws IOException {
    List<String> rows =
        new ArrayList<>(List.of("route_id,direction,trip_id,stop_id,arrival_time,departure_time"));
    for (String route : List.of("holds", "free")) {
      rows.add(
          route
              + ",0,"
              + route
              + "-week-600-0,"
              + route
              + "0,2026-03-23 10:00:00,2026-03-23 10:00:00");
      rows.add(
          route
              + ",0,"
              + route
              + "-week-600-0,"
              + route
              + "1,2026-03-23 10:02:10,2026-03-23 10:02:25");
    }
    rows.add("short,0,short-week-900-0,short0,2026-03-23 15:00:00,2026-03-23 15:00:00");
    rows.add("owl,0,owl-friday-1475-0,owl0,2026-03-28 00:35:00,2026-03-28 00:35:00");
    linkcov(
            "forecast",
            "--store",
            folder.resolve("store"),
            "--gtfs",
            feed,
            "--input",
            Files.write(folder.resolve("now.csv"), rows),
            "--output",
            folder.resolve("ahead"))
        .succeeded();
    Results ahead = new Results(folder.resolve("ahead"));
    String toThird = "SELECT remaining_mean FROM forecasts WHERE link = 3 AND route_id = ";
    assertThat(ahead.number(toThird + "'holds'")).isCloseTo(380 - 130 + 115, within(6.0));
    assertThat(ahead.number(toThird + "'free'")).isCloseTo(260, within(6.0));
    assertThat(ahead.number("SELECT max(link) FROM forecasts WHERE route_id = 'short'"))
        .isEqualTo(4);
    assertThat(
            ahead.rows(
                "SELECT DISTINCT day_type, service_date FROM forecasts WHERE route_id = 'owl'"))
        .containsExactly("weekday_fri|2026-03-27");
  }

  @Test
  void thePapersSettingsTakeNothingOut(@TempDir Path other) throws IOException {
    linkcov(
            "run",
            "--input",
            log,
            "--gtfs",
            feed,
            "--store",
            other,
            "--config",
            Launcher.ROOT.resolve("conf/paper.conf"),
            Commands.SHORT,
            "--set=logs.keep.route_id=holds")
        .succeeded();
    assertThat(
            Results.latest(other).number("SELECT avg(p50) FROM running_times WHERE true" + WHOLE))
        .isCloseTo(6 * 190 - 20 + 245, within(15.0));
  }
}
