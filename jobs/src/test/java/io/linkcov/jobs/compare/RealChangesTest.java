package io.linkcov.jobs.compare;

import static io.linkcov.jobs.Commands.linkcov;
import static io.linkcov.jobs.compare.MadeComparison.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.change.Change;
import io.linkcov.change.Corridor;
import io.linkcov.change.Subject;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.pipeline.prepare.Tracing;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.visits.StoredVisits;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.Trip;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Comparisons on real logs, where they lie beside the checkout. It prints the figures of the
 * manual.
 */
@Tag(Commands.REAL_CITIES)
class RealChangesTest {
  private static final int SHUFFLES = 100;

  @TempDir Path folder;
  private Network network;

  private Path prepare(String city) {
    linkcov("prepare", "--input", Commands.shared(city), "--store", folder.resolve("store"))
        .succeeded();
    return folder.resolve("store");
  }

  private List<Trip> weekdayTrips(String city) {
    Cluster cluster = Commands.cluster();
    Storage storage = cluster.storage();
    StoredVisits visits =
        StoredVisits.of(
            Store.open(storage, prepare(city).toString()),
            storage.resolve(folder + "/scratch"),
            cluster::session);
    Tracing tracing =
        new Tracing(
            cluster,
            MadeComparison.SETTINGS,
            new FeedVersions(storage, List.of(), "", Stops.NONE),
            new FeedMaps(storage, List.of(), ""),
            Terminal.silent());
    Tracing.Traced traced =
        tracing.trace(
            tracing.input(visits, List.of(DateRange.ALL), List.of(), new Notices()),
            new NoticeAccumulator(cluster));
    network = traced.survey().network();
    return traced.routes().collect().stream()
        .flatMap(route -> StreamSupport.stream(route.spliterator(), false))
        .filter(trip -> trip.serviceDate().getDayOfWeek().getValue() <= 5)
        .toList();
  }

  private static List<LocalDate> dates(List<Trip> trips) {
    return trips.stream().map(Trip::serviceDate).distinct().sorted().collect(Collectors.toList());
  }

  @Test
  void shuffledWeekdaysShowNoChange() {
    List<Trip> trips = weekdayTrips("chicago-55");
    List<LocalDate> dates = dates(trips);
    Random random = new Random(1);
    List<Change> all = new ArrayList<>();
    for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
      Collections.shuffle(dates, random);
      all.addAll(
          new MadeComparison(network, List.of())
              .of(trips, dates.subList(0, 10), dates.subList(10, 20)));
    }
    all.stream()
        .collect(Collectors.groupingBy(Change::period))
        .forEach(
            (period, some) -> {
              double links = share(some, Subject.Kind.LINK, change -> !change.mean().clear());
              double journeys = share(some, Subject.Kind.JOURNEY, change -> !change.mean().clear());
              double real = share(some, Subject.Kind.LINK, Change::real);
              System.out.printf(
                  "%s: zero is held by %.3f of links, %.3f of journeys and %.3f of their p85; %.4f"
                      + " of links are real%n",
                  period,
                  links,
                  journeys,
                  share(some, Subject.Kind.JOURNEY, change -> !change.p85().clear()),
                  real);
              assertThat(links).as(period).isBetween(0.92, 0.98);
              assertThat(real).as(period).isLessThan(0.02);
            });
    assertThat(share(all, Subject.Kind.JOURNEY, change -> !change.mean().clear()))
        .isBetween(0.92, 0.98);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void threeQuickerLinksAreFound(double skipped) {
    List<Trip> trips = weekdayTrips("chicago-55");
    List<LocalDate> dates = dates(trips);
    List<String> stops = network.patterns().get(0).stops().subList(6, 10);
    Corridor corridor = MadeComparison.corridor(stops.get(0), stops.get(3));
    Random random = new Random(1);
    List<Change> found = new ArrayList<>();
    for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
      Collections.shuffle(dates, random);
      List<LocalDate> after = dates.subList(10, 20);
      List<Trip> changed =
          trips.stream()
              .map(trip -> after.contains(trip.serviceDate()) ? quicker(trip, corridor) : trip)
              .map(
                  trip ->
                      trip.withCalls(
                          trip.calls().stream()
                              .filter(
                                  call ->
                                      call.equals(trip.calls().get(0))
                                          || random.nextDouble() >= skipped)
                              .toList()))
              .toList();
      new MadeComparison(network, List.of(corridor))
          .of(changed, dates.subList(0, 10), after).stream()
              .filter(
                  change ->
                      change.period().equals(Change.ALL_DAY)
                          && stops.subList(0, 3).contains(change.subject().from())
                          && stops.indexOf(change.subject().to())
                              > stops.indexOf(change.subject().from()))
              .forEach(found::add);
    }
    for (Subject.Kind kind : List.of(Subject.Kind.CORRIDOR, Subject.Kind.LINK)) {
      Map<Subject, Double> usual =
          found.stream()
              .collect(
                  Collectors.groupingBy(
                      Change::subject,
                      Collectors.averagingDouble(change -> change.before().seconds())));
      double held =
          share(
              found,
              kind,
              change ->
                  change.mean().lo() < -0.15 * usual.get(change.subject())
                      && -0.15 * usual.get(change.subject()) < change.mean().hi());
      System.out.printf(
          "%.0f%% skipped, %s: %.2f real, %.2f hold the truth%n",
          100 * skipped, kind, share(found, kind, Change::real), held);
      assertThat(held).isGreaterThanOrEqualTo(0.9);
      assertThat(share(found, kind, Change::real)).isGreaterThan(0.95);
    }
  }

  /** The time that passes between the corridor's ends is 15% less. */
  private Trip quicker(Trip trip, Corridor corridor) {
    List<String> way = network.nearest(trip).map(StopPattern::stops).orElse(List.of());
    List<Call> calls = new ArrayList<>();
    long saved = 0;
    for (int i = 0; i < trip.calls().size(); i++) {
      Call call = trip.calls().get(i);
      for (Stretch part : corridor.within(way)) {
        if (i > 0
            && way.indexOf(trip.calls().get(i - 1).stopId()) >= part.from()
            && way.indexOf(call.stopId()) <= part.to()) {
          saved +=
              Math.round(0.15 * (call.times().first() - trip.calls().get(i - 1).times().first()));
        }
      }
      long earlier = saved;
      calls.add(
          new Call(
              call.stopId(),
              call.stopName(),
              call.sequence(),
              call.times().moved(time -> time - earlier, call.times().offset()),
              1,
              call.origin(),
              call.planned()));
    }
    return trip.withCalls(calls);
  }

  /**
   * Its dates from February 2022 are kept for the forecasts' scores, and nothing is chosen by these
   * either.
   */
  @Test
  void kandyDriftsBetweenSuccessiveFortnights() {
    List<Trip> trips = weekdayTrips("kandy");
    List<LocalDate> dates = dates(trips);
    List<Change> all = new ArrayList<>();
    for (int first = 0; first + 20 <= dates.size(); first += 10) {
      new MadeComparison(network, List.of())
              .of(trips, dates.subList(first, first + 10), dates.subList(first + 10, first + 20))
              .stream()
              .filter(change -> change.period().equals(Change.ALL_DAY))
              .forEach(all::add);
    }
    double real = share(all, Subject.Kind.LINK, Change::real);
    double clear = share(all, Subject.Kind.LINK, change -> change.mean().clear());
    System.out.printf(
        "kandy: %.3f of links are real, and %.3f have an interval without zero%n", real, clear);
    assertThat(real).isPositive().isLessThan(clear);
  }

  /** The expected values are plain differences of means. */
  @Test
  void somervillesBusLanesAreFound() {
    linkcov(
            "compare",
            "--store",
            prepare("somerville"),
            "--before=2018-10-16..2018-11-21",
            "--after=2019-10-16..2019-11-21",
            "--corridor=2722..2729",
            "--corridor=2703..2709",
            "--output",
            folder.resolve("lanes"))
        .succeeded();
    Results found = new Results(folder.resolve("lanes"));
    String real =
        "SELECT change FROM corridor_changes WHERE chance_real > 0.95 AND from_stop || period = ";
    assertThat(found.number(real + "'2722afternoon_peak'")).isCloseTo(-68, within(20.0));
    assertThat(found.number(real + "'2703morning_peak'")).isCloseTo(-90, within(20.0));
    assertThat(
            found.number(
                "SELECT change FROM earlier_changes WHERE from_stop || period = '2703morning_peak'"
                    + " AND year(after_from) = 2016"))
        .isCloseTo(-65, within(20.0));
  }
}
