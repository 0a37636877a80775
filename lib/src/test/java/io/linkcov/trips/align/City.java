package io.linkcov.trips.align;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.check.Checks;
import io.linkcov.trips.check.PeriodSummary;
import io.linkcov.trips.pattern.FeedTrips;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternFinder;
import io.linkcov.trips.pattern.RouteSurvey;
import io.linkcov.trips.pattern.ScheduledOrders;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import io.linkcov.trips.trace.TripTracer;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small log written by hand, taken through all the rules as the Spark jobs do it. A trip is text
 * such as {@code "A 8:00:00/8:10:00, B 8:11:00, C /8:12:10"}: each stop, with its arrival and after
 * a slash its departure. {@code B#2} gives a stop sequence.
 */
public final class City {
  public static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  public static final TripRules RULES = rules(null);
  static final ServiceCalendar CALENDAR =
      new ServiceCalendar(
          new TreeMap<>(
              Map.of(
                  LocalTime.of(7, 0),
                  "morning_peak",
                  LocalTime.of(10, 0),
                  "midday",
                  LocalTime.of(20, 0),
                  "night")),
          Arrays.stream(DayOfWeek.values())
              .collect(
                  Collectors.toMap(day -> day, day -> day.getValue() < 6 ? "weekday" : "weekend")),
          Set.of(LocalDate.of(2026, 12, 25)),
          "holiday");

  public final List<Visit> visits = new ArrayList<>();
  public Timetable timetable = Timetable.NONE;
  Function<String, String> names = stop -> "";
  public Visit.Doubt doubt = Visit.Doubt.NONE;
  public LocalDate date = MONDAY;
  public boolean dated;
  public ZoneId zone;

  public Notices notices;
  public Notices checks;
  public Network network;
  public List<AlignedTrip> observations;

  private static TripRules rules(ZoneId zone) {
    return new TripRules(
        Duration.ofMinutes(30),
        Duration.ofMinutes(2),
        Duration.ZERO,
        5,
        0.1,
        8,
        Duration.ofMinutes(5),
        3,
        zone);
  }

  /** Route 1 with twelve clean trips A-B-C-D, whose links take 60 s. */
  public static City withRoute() {
    return new City().regular("1", 12, "A B C D");
  }

  /** Trips ten minutes apart from 7:00, with a minute a link. A stop "-" passes unlogged. */
  public City regular(String route, int trips, String stops) {
    String[] each = stops.split(" ", -1);
    for (int trip = 0; trip < trips; trip++) {
      List<String> calls = new ArrayList<>();
      for (int i = 0; i < each.length; i++) {
        if (!each[i].equals("-")) {
          calls.add(each[i] + " 7:" + (10 * (trip % 12) + i) + ":" + trip / 12);
        }
      }
      trip(route, "regular" + visits.size(), "", String.join(", ", calls));
    }
    return this;
  }

  /** Marks the rows of one trip as a live feed's snapshot at a time of day. */
  public City snapshot(String published, String calls) {
    int from = visits.size();
    trip(calls);
    visits
        .subList(from, visits.size())
        .replaceAll(visit -> visit.by("", new Remarks(millis(published), "", null)));
    return this;
  }

  /**
   * A trip of route 1 that leaves at a second of the day, and reaches each stop so many seconds
   * later.
   */
  public City timed(String id, int start, String stops, int... seconds) {
    String[] each = stops.split(" ", -1);
    return trip(
        "1",
        id,
        "",
        IntStream.range(0, each.length)
            .mapToObj(i -> each[i] + " 0:0:" + (start + seconds[i]))
            .collect(Collectors.joining(", ")));
  }

  public City trip(String calls) {
    return trip("1", "t", "", calls);
  }

  /** The route may be "1/back", with a direction. */
  public City trip(String route, String id, String vehicle, String calls) {
    String[] line = (route + "/").split("/", -1);
    for (String call : calls.split(", ", -1)) {
      String[] parts = call.split(" ", -1);
      String[] stop = (parts[0] + "#-1").split("#", -1);
      String[] times = (parts[1] + "/").split("/", -1);
      visits.add(
          new Visit(
              new RouteDirection(line[0], line[1]),
              id,
              vehicle,
              stop[0],
              names.apply(stop[0]),
              Integer.parseInt(stop[1]),
              inZone(new Times(millis(times[0]), millis(times[1]), 0)),
              dated ? date : null,
              doubt,
              new Origin("log.csv", visits.size() + 2)));
    }
    return this;
  }

  private Times inZone(Times plain) {
    int offset =
        zone == null ? 0 : zone.getRules().getOffset(plain.local(plain.first())).getTotalSeconds();
    return plain.moved(at -> at - 1000L * offset, offset);
  }

  private long millis(String clock) {
    if (clock.isEmpty()) {
      return Times.NONE;
    }
    String[] parts = (clock + ":0").split(":", -1);
    return 1000
        * (date.toEpochDay() * 86_400
            + 3600 * Long.parseLong(parts[0])
            + 60 * Long.parseLong(parts[1])
            + Long.parseLong(parts[2]));
  }

  /** Also checks, for every test, that each row is accounted for and no span is empty. */
  public City run() {
    notices = new Notices();
    List<Trip> trips = new ArrayList<>();
    visits.stream()
        .collect(
            Collectors.groupingBy(
                v ->
                    v.tripId().isEmpty()
                        ? List.of(v.vehicleId())
                        : List.of(v.tripId(), v.route().routeId())))
        .values()
        .forEach(
            group ->
                trips.addAll(
                    TripTracer.trace(
                        FeedTrips.apply(group, timetable, notices), rules(zone), notices)));
    Map<RouteDirection, RouteSurvey> surveys = new HashMap<>();
    trips.forEach(
        trip -> surveys.merge(trip.route(), new RouteSurvey(RULES).add(trip), RouteSurvey::addAll));
    List<StopPattern> patterns = new ArrayList<>();
    surveys.forEach(
        (route, survey) ->
            patterns.addAll(
                PatternFinder.find(route, survey, new ScheduledOrders(timetable), RULES)));
    network = Network.of(patterns);
    Aligner aligner =
        new Aligner(
            network,
            Borrowing.of(network, Borrowing.Match.AUTO, notices),
            CALENDAR,
            RULES,
            course -> Map.of());
    observations =
        trips.stream()
            .flatMap(trip -> aligner.align(trip, notices).stream())
            .collect(Collectors.groupingBy(trip -> trip.key().pattern()))
            .values()
            .stream()
            .flatMap(
                group ->
                    Screening.screen(
                        group, Screening.unusualDays(group, RULES, notices), RULES, notices)
                        .stream())
            .sorted(AlignedTrip.ORDER)
            .toList();
    checks =
        Checks.of(
            network,
            observations.stream()
                .collect(
                    Collectors.groupingBy(
                        trip -> List.of(trip.key().pattern(), trip.key().period())))
                .values()
                .stream()
                .map(PeriodSummary::of)
                .toList(),
            RULES);
    assertThat(notices.rowsUsed() + notices.rowsSetAside())
        .as("rows accounted for")
        .isEqualTo(visits.size());
    assertThat(observations)
        .allMatch(trip -> trip.spans().stream().allMatch(span -> span.seconds() > 0));
    return this;
  }

  /** The trips on route 1's first pattern that are not regular ones, by start. */
  public List<AlignedTrip> special() {
    return observations.stream()
        .filter(
            t ->
                t.key().pattern().routeId().equals("1")
                    && t.key().pattern().number() == 1
                    && !t.tripId().startsWith("regular"))
        .sorted(Comparator.comparing(AlignedTrip::start).thenComparing(AlignedTrip.ORDER))
        .toList();
  }

  /** Their spans, as "1-2:120 3:60", with " | " between trips. */
  public String spans() {
    return special().stream().map(City::spans).collect(Collectors.joining(" | "));
  }

  public static String spans(AlignedTrip trip) {
    return trip.spans().stream()
        .map(
            s ->
                s.firstLink()
                    + (s.ragged() ? "-" + s.lastLink() : "")
                    + ":"
                    + Math.round(s.seconds()))
        .collect(Collectors.joining(" "));
  }

  public List<String> patterns(String route) {
    return network.patterns().stream()
        .filter(p -> p.id().routeId().equals(route))
        .map(p -> String.join(" ", p.stops()))
        .toList();
  }
}
