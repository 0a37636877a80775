package io.linkcov.jobs.timetable;

import static io.linkcov.jobs.Commands.linkcov;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebusaway.gtfs.impl.GtfsRelationalDaoImpl;
import org.onebusaway.gtfs.model.StopTime;
import org.onebusaway.gtfs.serialization.GtfsReader;

/**
 * One made route for each kind of timetable that a proposal must mend or leave. All share a run.
 */
class ProposalTest {
  private static final String FORMULA = "=1+1";

  @TempDir static Path folder;
  private static ScheduledCity city;
  private static Path feed;
  private static Results out;
  private static Result printed;

  /** Each trip's calls, as OneBusAway reads them. */
  private static Map<String, List<StopTime>> before;

  private static Map<String, List<StopTime>> after;

  /** A link needs 130 s. */
  @BeforeAll
  static void propose() throws IOException {
    city = new ScheduledCity(12);
    city.service("sunday", "0000001", "2026-02-01", "2026-04-30");
    city.trips(
        "slack",
        "week",
        t -> {
          t.allowed = 173;
          t.holding = 1;
        });
    city.trips(
        "slack-arrivals",
        "week",
        t -> {
          t.allowed = 173;
          t.holding = 1;
          t.arrivalsOnly = true;
        });
    city.trips("right", "week", t -> t.allowed = 120);
    city.trips("tight", "week", t -> t.allowed = 60);
    city.trips(
        "tight",
        "week",
        t -> {
          t.allowed = 60;
          t.firstMinute = 615;
          t.lastStop = 4;
        });
    city.trips("tight", "sunday", t -> t.allowed = 60);
    city.trips(
        "peak",
        "week",
        t -> {
          t.firstMinute = 420;
          t.count = 6;
          t.needed = date -> 190;
        });
    city.trips("peak", "week", t -> t.needed = date -> 165);
    city.trips(
        "owl",
        "week",
        t -> {
          t.allowed = 60;
          t.firstMinute = 1425;
          t.count = 4;
        });
    city.trips(
        "headway",
        "week",
        t -> {
          t.allowed = 60;
          t.byHeadway = true;
        });
    city.trips(
        "blocks",
        "week",
        t -> {
          t.allowed = 60;
          t.blockLayover = 420;
          t.count = 4;
        });
    city.trips(FORMULA, "week", t -> {});
    feed = city.feed(folder);
    run(city.log(folder.resolve("log.csv")), feed, "store");

    ScheduledCity draft = new ScheduledCity(0);
    draft.trips("tight", "week", t -> t.allowed = 120);
    draft.trips(
        "tight",
        "week",
        t -> {
          t.firstMinute = 1260;
          t.count = 1;
        });
    draft.trips("right", "week", t -> t.lastStop = 10);
    draft.trips("new", "week", t -> {});
    printed =
        timetable("out", "--gtfs", feed, "--draft", draft.feed(folder.resolve("draft")))
            .succeeded();
    out = new Results(folder.resolve("out"));
    before = read(feed);
    after = read(folder.resolve("out/gtfs.zip"));
  }

  private static Results run(Path log, Path gtfs, String store) throws IOException {
    linkcov(
            "run",
            "--input",
            log,
            gtfs == null ? List.of() : List.of("--gtfs", gtfs),
            "--store",
            folder.resolve(store),
            Commands.SHORT)
        .succeeded();
    return Results.latest(folder.resolve(store));
  }

  private static Result timetable(String output, Object... flags) {
    return linkcov(
        "timetable",
        "--store",
        folder.resolve("store"),
        "--output",
        folder.resolve(output),
        List.of(flags));
  }

  private static Map<String, List<StopTime>> read(Path gtfs) throws IOException {
    GtfsRelationalDaoImpl entities = new GtfsRelationalDaoImpl();
    GtfsReader reader = new GtfsReader();
    reader.setInputLocation(gtfs.toFile());
    reader.setEntityStore(entities);
    reader.run();
    return entities.getAllTrips().stream()
        .collect(Collectors.toMap(trip -> trip.getId().getId(), entities::getStopTimesForTrip));
  }

  private static List<Integer> times(List<StopTime> calls) {
    return calls.stream().map(StopTime::getDepartureTime).toList();
  }

  private static int seconds(String trip) {
    List<Integer> times = times(after.get(trip));
    return times.get(times.size() - 1) - times.get(0);
  }

  private static double onTime(String timetable, String route) {
    return out.number(
        "SELECT avg(on_time) FROM trip_times WHERE day_type = 'weekday' AND timetable = '"
            + timetable
            + "' AND route_id = '"
            + route
            + "'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"slack", "slack-arrivals"})
  void slackThatDriversWaitOutGoes(String route) {
    assertThat(seconds(route + "-week-600-3"))
        .as("of 1,384 s, where a bus needs 1,040")
        .isBetween(900, 1080);
  }

  @Test
  void thePredictionsComeTrueWhenBusesRunToTheProposal() throws IOException {
    Path log =
        city.log(
            folder.resolve("later.csv"),
            (id, trips) -> {
              int slash = id.lastIndexOf('/');
              int later = trips.byHeadway ? 1800 * Integer.parseInt(id.substring(slash + 1)) : 0;
              return stop -> later + after.get(id.substring(0, slash)).get(stop).getDepartureTime();
            });
    Map<String, Results> runs =
        Map.of(
            "current",
            Results.latest(folder.resolve("store")),
            "proposed",
            run(log, folder.resolve("out/gtfs.zip"), "later"));

    for (String route : List.of("slack", "slack-arrivals", "tight", "peak", "owl")) {
      runs.forEach(
          (timetable, run) ->
              assertThat(onTime(timetable, route))
                  .as("%s, %s", route, timetable)
                  .isCloseTo(
                      run.number(
                          "SELECT sum(trips * on_time) / sum(trips) FROM punctuality WHERE day_type"
                              + " = 'weekday' AND route_id = '"
                              + route
                              + "'"),
                      within(0.03)));
      assertThat(onTime("proposed", route)).as(route).isGreaterThan(0.9);
    }
  }

  @Test
  void aTimetableThatFitsOrHasFewTripsIsLeft() {
    for (String trip : List.of("right-week-600-2", "tight-sunday-600-2")) {
      assertThat(times(after.get(trip))).isEqualTo(times(before.get(trip)));
    }
  }

  @Test
  void aPeakGetsItsOwnBand() {
    assertThat(
            out.rows(
                "SELECT DISTINCT from_time FROM time_bands WHERE route_id = 'peak' ORDER BY ALL"))
        .containsExactly("07:00", "10:00");
    assertThat(seconds("peak-week-420-2")).isBetween(1500, 1560);
    assertThat(seconds("peak-week-600-4")).isBetween(1320, 1380);
  }

  @Test
  void nightsShortTurnsAndHeadwaysGetTheirTimes() {
    assertThat(
            List.of(
                seconds("owl-week-1425-0"),
                seconds("owl-week-1425-3"),
                seconds("headway-week-600-0")))
        .allSatisfy(seconds -> assertThat(seconds).isBetween(900, 1080));
    assertThat(seconds("tight-week-615-1")).isBetween(420, 540);
    assertThat(out.rows("SELECT DISTINCT on_time FROM trip_times WHERE route_id = 'headway'"))
        .containsExactly("null");
  }

  @Test
  void theFeedDiffersOnlyInItsTimesAndAgreesWithTheTable() throws IOException {
    try (ZipFile zip = new ZipFile(folder.resolve("out/gtfs.zip").toFile());
        Stream<Path> files = Files.list(feed)) {
      for (Path file : files.toList()) {
        String copy =
            new String(
                zip.getInputStream(zip.getEntry(file.getFileName().toString())).readAllBytes(),
                UTF_8);
        String time = file.endsWith("stop_times.txt") ? "\\d\\d:\\d\\d:\\d\\d" : "$^";
        assertThat(copy.replaceAll(time, ""))
            .isEqualTo(Files.readString(file).replaceAll(time, ""));
      }
    }
    after.forEach(
        (trip, calls) ->
            assertThat(times(calls))
                .as(trip)
                .isSorted()
                .startsWith(before.get(trip).get(0).getDepartureTime()));
    assertThat(
            out.rows(
                "SELECT trip_id, link, start + seconds FROM trip_times WHERE timetable = 'proposed'"
                    + " AND route_id <> 'headway'"))
        .containsExactlyInAnyOrderElementsOf(
            after.entrySet().stream()
                .filter(trip -> !trip.getKey().startsWith("headway"))
                .flatMap(
                    trip ->
                        trip.getValue().stream()
                            .filter(call -> call.getTimepoint() == 1)
                            .map(
                                call ->
                                    trip.getKey()
                                        + "|"
                                        + call.getStopSequence()
                                        + "|"
                                        + call.getDepartureTime()))
                .toList());
    assertThat(
            out.number(
                "SELECT count(*) FROM time_bands WHERE route_id IN ('tight', 'owl') AND proposed %"
                    + " 60 <> 0"))
        .isZero();
  }

  @Test
  void layoversThatAreTooShortAreListedBeforeAndAfter() {
    assertThat(
            out.rows(
                "SELECT timetable, count(*), bool_and(layover < 0) FROM short_layovers GROUP BY ALL"
                    + " ORDER BY ALL"))
        .containsExactly("current|3|false", "proposed|3|true");
    // A bus is 20 + 8 × 70 s late at the end, with an sd of 30 s.
    assertThat(out.number("SELECT avg(needed) FROM short_layovers WHERE timetable = 'current'"))
        .isCloseTo(580 + 1.645 * 30, within(30.0));
    assertThat(printed.err()).contains("the block begins in 1 block: blocks-block.");
  }

  @Test
  void theValidatorFindsNoNewErrorButInTheBlockThatWasWarnedOf() throws Exception {
    Path written = folder.resolve("out/gtfs.zip");
    assertThat(Validator.newErrors(feed, written, ""))
        .containsOnly("block_trips_with_overlapping_stop_times blocks-block");
    assertThat(Validator.newErrors(feed, written, printed.err())).isEmpty();
  }

  @Test
  void eachTimetableIsCostedByOneRule() {
    // Eight trips of 8 minutes and eight of 4, and in the draft eight of 16 and one of 19.
    assertThat(
            out.rows(
                "SELECT timetable, peak_buses, round(60 * running_hours) FROM fleet WHERE route_id"
                    + " = 'tight' AND day_type = 'weekday' AND timetable <> 'proposed' ORDER BY"
                    + " ALL"))
        .containsExactly("current|2|96.0", "draft|1|147.0");
    assertThat(printed.err()).contains("The draft lacks 7 routes");
  }

  @Test
  void aDraftIsPredictedOnlyWhereBusesWereSeen() {
    assertThat(onTime("draft", "tight")).isGreaterThan(0.97);
    assertThat(
            out.rows("SELECT DISTINCT on_time FROM trip_times WHERE trip_id = 'tight-week-1260-0'"))
        .containsExactly("null");
    assertThat(printed.err())
        .contains(
            "8 trips on routes or stops that the run has never seen",
            "of route new",
            "9 trips with stops or hours");
  }

  @Test
  void aSpreadsheetTakesNamesAsText() throws IOException {
    assertThat(Files.readString(folder.resolve("out/time_bands.csv")))
        .contains("'" + FORMULA)
        .doesNotContain("\n" + FORMULA, "," + FORMULA);
  }

  @Test
  void aRouteAloneGetsTheSameNumbersFromTheRunsOwnTimetable() {
    timetable("alone", "--routes", "peak").succeeded();

    String all = "SELECT * FROM trip_times WHERE route_id = 'peak' ORDER BY ALL";
    assertThat(new Results(folder.resolve("alone")).rows(all))
        .isNotEmpty()
        .isEqualTo(out.rows(all));
    assertThat(folder.resolve("alone/gtfs.zip")).doesNotExist();
  }

  @Test
  void aRunWithoutATimetableNeedsAFeedAndThenLearnsItsHolds() throws IOException {
    run(folder.resolve("log.csv"), null, "bare");
    List<Object> command =
        List.of(
            "timetable", "--store", folder.resolve("bare"), "--output", folder.resolve("bare-out"));
    assertThat(linkcov(command).refusal()).contains("--gtfs");

    linkcov(command, "--gtfs", feed).succeeded();

    assertThat(
            new Results(folder.resolve("bare-out"))
                .number(
                    "SELECT max(seconds) FROM trip_times WHERE timetable = 'proposed' AND route_id"
                        + " = 'slack'"))
        .isBetween(900.0, 1080.0);
  }

  @Test
  void theFeedThatIsReadIsNeverWrittenOver() {
    assertThat(timetable("out", "--gtfs", folder.resolve("out/gtfs.zip")).refusal())
        .contains("holds a feed that this command reads");
    assertThat(folder.resolve("out/gtfs.zip")).exists();
  }
}
