package io.linkcov.jobs.input;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One simulated city, written in each layout, through the real jobs. */
class LayoutsTest {
  private static final SimulatedCity CITY =
      new SimulatedCity(3, 8, LocalDate.of(2026, 3, 2), 2, 14, 0.1, 3);
  private static final String STOP_VISITS =
      "route_id,direction,trip_id,stop_id,arrival_time,departure_time";

  @TempDir static Path shared;
  private static List<Visit> visits;
  private static Results expected;

  @TempDir Path folder;

  /** Writes some visits into a folder, and returns any flags that they need. */
  interface Layout {
    List<Object> write(Path logs, List<Visit> visits) throws IOException;
  }

  @BeforeAll
  static void readAsStopVisits() throws IOException {
    // Layouts without departures cannot show a layover, so this city has none.
    visits = visits(CITY).stream().map(v -> v.sequence() > 1 ? v : withoutLayover(v)).toList();
    expected =
        prepared(
            shared,
            (logs, all) ->
                csv(
                    logs,
                    "a.csv",
                    STOP_VISITS,
                    all,
                    v -> row(route(v), v.tripId(), v.stopId(), in(v), out(v))),
            visits);
    assertThat(expected.observations()).hasSizeGreaterThan(400);
  }

  private static List<Visit> visits(SimulatedCity city) {
    List<Visit> all = new ArrayList<>();
    IntStream.range(0, city.routes())
        .boxed()
        .flatMap(route -> city.lines(route).stream())
        .forEach(
            line ->
                IntStream.range(0, city.days()).forEach(day -> all.addAll(city.visits(line, day))));
    return all;
  }

  private static Visit withoutLayover(Visit v) {
    Times times = new Times(v.times().departure(), v.times().departure(), 0);
    return new Visit(
        v.route(),
        v.tripId(),
        v.vehicleId(),
        v.stopId(),
        v.stopName(),
        v.sequence(),
        times,
        v.serviceDate(),
        v.doubt(),
        v.origin());
  }

  private static Results prepared(Path folder, Layout layout, List<Visit> all) throws IOException {
    Path logs = Files.createDirectories(folder.resolve("logs"));
    linkcov("prepare", "--input", logs, "--store", folder.resolve("store"), layout.write(logs, all))
        .succeeded();
    return Results.newest(folder.resolve("store")).reconciled();
  }

  private static List<String> withoutDwells(Results results) {
    return results.rows("SELECT * EXCLUDE (trip_id, dwells) FROM observations ORDER BY ALL");
  }

  private static List<Object> csv(
      Path logs, String name, String header, List<Visit> all, Function<Visit, String> row)
      throws IOException {
    Files.createDirectories(logs.resolve(name).getParent());
    Files.write(
        logs.resolve(name),
        Stream.concat(Stream.of(header), all.stream().map(row).distinct()).toList());
    return List.of();
  }

  private static String row(Object... cells) {
    return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(","));
  }

  private static String route(Visit v) {
    return row(v.route().routeId(), v.route().direction());
  }

  private static String in(Visit v) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(v.times().local(v.times().arrival()));
  }

  private static String out(Visit v) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(v.times().local(v.times().departure()));
  }

  private static String events(String start, String arrival, String departure) {
    return row(start, arrival) + "\n" + row(start, departure);
  }

  private static final List<String> WITH_ONE_TIME_A_STOP =
      List.of("calls with a GTFS zip", "own columns");

  private static final Map<String, Layout> LAYOUTS = new LinkedHashMap<>();

  static {
    LAYOUTS.put(
        "in-out-stop",
        (logs, all) ->
            csv(
                logs,
                "in-out.csv",
                "OBUID,TRIP_ID,ROUTE_ID,ROUTESUB_ID,ROUTE_STA_ID,AD_FLAG,AD_TIME",
                all,
                v ->
                    events(
                        row(v.vehicleId(), v.tripId(), route(v), v.stopId()),
                        "1," + in(v),
                        "0," + out(v))));
    LAYOUTS.put(
        "TIDES",
        (logs, all) -> {
          csv(
              logs,
              "trips_performed.csv",
              "service_date,trip_id_performed,vehicle_id,route_id,direction_id",
              all,
              v -> row(v.date(), v.tripId(), v.vehicleId(), route(v)));
          return csv(
              logs,
              "stop_visits.csv",
              "service_date,trip_id_performed,trip_stop_sequence,stop_id,actual_arrival_time,actual_departure_time",
              all,
              v -> row(v.date(), v.tripId(), v.origin().line(), v.stopId(), in(v), out(v)));
        });
    LAYOUTS.put(
        "TransitMatters",
        (logs, all) -> {
          for (var stop :
              all.stream()
                  .collect(Collectors.groupingBy(v -> v.stopId() + "/" + v.date()))
                  .entrySet()) {
            csv(
                logs,
                stop.getKey() + "/events.csv",
                "service_date,route_id,direction_id,trip_id,stop_id,stop_sequence,vehicle_id,event_type,event_time",
                stop.getValue(),
                v ->
                    events(
                        row(
                            v.date(),
                            route(v),
                            v.tripId(),
                            v.stopId(),
                            v.sequence(),
                            v.vehicleId()),
                        "ARR," + in(v),
                        "DEP," + out(v)));
          }
          return List.of();
        });
    LAYOUTS.put(
        "TDX A2",
        (logs, all) ->
            csv(
                logs,
                "a2.csv",
                "PlateNumb,SubRouteUID,Direction,StopUID,StopName,StopSequence,A2EventType,GPSTime",
                all,
                v ->
                    events(
                        row(
                            v.vehicleId(),
                            route(v),
                            v.route().routeId() + v.stopId(),
                            v.stopName(),
                            v.sequence()),
                        "1," + in(v) + "+08:00",
                        "0," + out(v) + "+08:00")));
    LAYOUTS.put(
        "MBTA",
        (logs, all) ->
            csv(
                logs,
                "mbta.csv",
                "ServiceDate,RouteName,RouteDirectionName,TripID,StopOffset,StopName,ActArrivalTIme,ActDepartureTime",
                all,
                v ->
                    row(
                        v.date(),
                        route(v),
                        v.tripId(),
                        3 * v.sequence(),
                        v.stopName(),
                        in(v),
                        out(v))));
    LAYOUTS.put(
        "calls with a GTFS zip",
        (logs, all) -> {
          csv(
              logs,
              "calls.csv",
              "trip_id,call_time,stop_id,vehicle_id,date",
              all,
              v -> row(v.tripId(), in(v) + "-04", v.stopId(), v.vehicleId(), v.date()));
          Path feed = logs.resolveSibling("feed");
          csv(
              feed,
              "trips.txt",
              "trip_id,route_id,direction_id",
              all,
              v -> row(v.tripId(), route(v)));
          csv(feed, "stops.txt", "stop_id,stop_name", all, v -> row(v.stopId(), v.stopName()));
          try (ZipOutputStream zip =
              new ZipOutputStream(Files.newOutputStream(logs.resolveSibling("feed.zip")))) {
            for (String name : List.of("trips.txt", "stops.txt")) {
              zip.putNextEntry(new ZipEntry("gtfs/" + name));
              Files.copy(feed.resolve(name), zip);
            }
          }
          return List.of("--gtfs", logs.resolveSibling("feed.zip"));
        });
    LAYOUTS.put(
        "own columns",
        (logs, all) -> {
          csv(
              logs,
              "export.csv",
              "Linie,Richtung,Wagen,Halt,Tag,An",
              all,
              v -> row(route(v), v.vehicleId(), v.stopId(), v.date(), in(v).substring(11)));
          return Stream.of(
                  "route_id=Linie",
                  "direction=Richtung",
                  "vehicle_id=Wagen",
                  "stop_id=Halt",
                  "service_date=Tag",
                  "arrival_time=An")
              .<Object>map(column -> "--set=logs.columns." + column)
              .toList();
        });
    LAYOUTS.put(
        "Parquet",
        (logs, all) -> {
          csv(
              logs.getParent(),
              "plain.csv",
              STOP_VISITS,
              all,
              v -> row(route(v), v.tripId(), v.stopId(), in(v), out(v)));
          new Results(logs)
              .rows(
                  "COPY (FROM '"
                      + logs.resolveSibling("plain.csv")
                      + "') TO '"
                      + logs.resolve("avl")
                      + "' (FORMAT parquet, PARTITION_BY route_id); SELECT 1");
          return List.of();
        });
  }

  static Stream<Arguments> layouts() {
    return LAYOUTS.entrySet().stream()
        .map(layout -> Arguments.of(layout.getKey(), layout.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void givesTheSameObservations(String name, Layout layout) throws IOException {
    Results read = prepared(folder, layout, visits);
    if (WITH_ONE_TIME_A_STOP.contains(name)) {
      assertThat(withoutDwells(read)).isEqualTo(withoutDwells(expected));
      assertThat(read.number("SELECT count(dwells) FROM observations")).isZero();
    } else {
      assertThat(read.observations()).isEqualTo(expected.observations());
    }
  }

  /** Each trip's rows are shuffled, split over three layouts, and some are sent twice. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void rowOrderDuplicationAndSplittingChangeNothing(long seed) throws IOException {
    Random random = new Random(seed);
    Layout mixed =
        (logs, all) -> {
          for (int file = 0; file < 6; file++) {
            int share = file;
            List<Visit> part =
                new ArrayList<>(
                    all.stream()
                        .filter(v -> v.origin().line() % 6 == share || random.nextInt(10) == 0)
                        .toList());
            Collections.shuffle(part, random);
            if (file % 2 == 0) {
              LAYOUTS.get("in-out-stop").write(logs.resolve("part " + file), part);
            } else {
              csv(
                  logs,
                  file + ".txt",
                  "stop_id,arrival_time,trip_id,route_id,direction",
                  part,
                  v -> row(v.stopId(), in(v), v.tripId(), route(v)));
            }
          }
          return List.of();
        };
    assertThat(withoutDwells(prepared(folder, mixed, visits))).isEqualTo(withoutDwells(expected));
  }

  @Test
  void smartCardTapsRecoverTheCorrelations() throws IOException {
    SimulatedCity city = new SimulatedCity(1, 8, LocalDate.of(2026, 3, 2), 5, 250, 0.25, 3);
    Random random = new Random(1);
    csv(
        folder,
        "taps.csv",
        "card_id,route_id,direction,vehicle_id,stop_id,tap_time",
        visits(city),
        v -> {
          LocalDateTime first =
              v.times().local(v.sequence() == 1 ? v.times().departure() : v.times().arrival());
          return IntStream.rangeClosed(0, random.nextInt(3))
              .mapToObj(
                  tap ->
                      row(
                          "card" + random.nextInt(9999),
                          route(v),
                          v.vehicleId(),
                          v.stopId(),
                          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                              first.plusSeconds(3L * tap))))
              .collect(Collectors.joining("\n"));
        });
    linkcov(
            "run",
            "--input",
            folder.resolve("taps.csv"),
            "--store",
            folder.resolve("store"),
            "--set",
            "periods=day 00:00")
        .succeeded();
    Results results = Results.latest(folder.resolve("store")).reconciled();
    List<String> pairs =
        results.rows(
            "SELECT link_a, link_b, correlation, correlation_sd FROM correlations WHERE direction ="
                + " '0'");
    assertThat(pairs).hasSize(28);
    for (String pair : pairs) {
      String[] cells = pair.split("\\|", -1);
      double truth =
          city.lines(0).get(0).correlation(Integer.parseInt(cells[0]), Integer.parseInt(cells[1]));
      assertThat(Double.parseDouble(cells[3])).isLessThan(0.05);
      assertThat(Double.parseDouble(cells[2]))
          .isCloseTo(truth, within(3.5 * Double.parseDouble(cells[3])));
    }
    assertThat(results.rows("FROM '" + folder.resolve("store/visits") + "/**/*.parquet'"))
        .isNotEmpty()
        .noneMatch(row -> row.contains("card"));
  }

  @Test
  void thousandsOfTinyFilesShareTasks() throws IOException {
    SortedMap<Integer, LogFile> files = new TreeMap<>();
    for (int i = 0; i < 2000; i++) {
      csv(
          folder,
          i + ".csv",
          STOP_VISITS,
          visits.subList(i % 1000, i % 1000 + 1),
          v -> row(route(v), v.tripId(), v.stopId(), in(v), out(v)));
    }
    InputFiles.find(Reading.STORAGE, List.of(folder.toString()), Optional.empty())
        .logs()
        .forEach(file -> files.put(files.size(), file));
    Dataset<Row> read =
        new LogReader(Commands.cluster(), files, List.of(), Reading.settings()).visits();
    assertThat(read.javaRDD().getNumPartitions()).isLessThanOrEqualTo(4);
    assertThat(read.count()).isEqualTo(2000);
  }
}
