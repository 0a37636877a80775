package io.linkcov.jobs.compare;

import static io.linkcov.jobs.compare.MadeComparison.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.change.Change;
import io.linkcov.change.DateWindows;
import io.linkcov.change.Subject;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A route of six links whose truth is known. A link takes 100 s, and 60 s more at 08:00. */
class MadeChangesTest {
  private static final List<String> STOPS = List.of("A", "B", "C", "D", "E", "F", "G");
  private static final List<LocalDate> DATES =
      LocalDate.of(2026, 3, 2)
          .datesUntil(LocalDate.of(2026, 3, 28))
          .filter(date -> date.getDayOfWeek().getValue() <= 5)
          .toList();
  private static final List<LocalDate> BEFORE = DATES.subList(0, 10);
  private static final List<LocalDate> AFTER = DATES.subList(10, 20);

  private final Random random = new Random(1);
  private final MadeComparison comparison =
      new MadeComparison(
          new Network(
              List.of(
                  new StopPattern(
                      new PatternId("1", "0", 1),
                      new StopOrder(STOPS),
                      Collections.nCopies(7, ""),
                      false))),
          List.of(MadeComparison.corridor("B", "E")));

  /** Each date slows all links alike, by an sd of 5 s, and each bus has an sd of 10 s on each. */
  private List<Trip> drive(
      List<LocalDate> dates, IntPredicate minutes, IntToDoubleFunction more, IntPredicate logged) {
    List<Trip> trips = new ArrayList<>();
    for (LocalDate date : dates) {
      double traffic = 5 * random.nextGaussian();
      IntStream.range(6 * 60, 12 * 60)
          .filter(minutes)
          .forEach(
              minute -> {
                List<Call> calls = new ArrayList<>();
                double second = 60.0 * minute;
                for (int stop = 0; stop < STOPS.size(); stop++) {
                  if (logged.test(stop)) {
                    calls.add(
                        new Call(
                            STOPS.get(stop),
                            "",
                            stop + 1,
                            new Times(
                                Math.round(1000 * (86_400.0 * date.toEpochDay() + second)),
                                Times.NONE,
                                0),
                            1,
                            new Origin("made", 0),
                            ScheduledTime.NONE));
                  }
                  second +=
                      100
                          + 60 * Math.exp(-Math.pow(second / 3600 - 8, 2))
                          + traffic
                          + 10 * random.nextGaussian()
                          + more.applyAsDouble(stop);
                }
                if (calls.size() > 1) {
                  trips.add(new Trip(new RouteDirection("1", "0"), "t" + minute, "", date, calls));
                }
              });
    }
    return trips;
  }

  private List<Trip> usual(List<LocalDate> dates) {
    return drive(dates, minute -> minute % 15 == 0, link -> 0, stop -> true);
  }

  private List<Change> allDay(List<Trip> before, List<Trip> after) {
    return comparison
        .of(Stream.concat(before.stream(), after.stream()).toList(), BEFORE, AFTER)
        .stream()
        .filter(change -> change.period().equals(Change.ALL_DAY))
        .toList();
  }

  private static Change of(List<Change> changes, String from, String to) {
    return changes.stream()
        .filter(change -> change.subject().from().equals(from) && change.subject().to().equals(to))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Of 100 true 95% intervals, fewer than 88 hold the truth one time in 700. A test by trips would
   * hold it in about a third.
   */
  @Test
  void intervalsHoldTheTruthThoughDatesAndLinksMoveTogether() {
    List<Change> all = new ArrayList<>();
    for (int round = 0; round < 100; round++) {
      all.addAll(
          allDay(
              usual(BEFORE),
              drive(
                  AFTER,
                  minute -> minute % 15 == 0,
                  link -> link == 2 ? -30 : 0,
                  stop -> random.nextDouble() > 0.2)));
    }
    for (Subject.Kind kind : List.of(Subject.Kind.CORRIDOR, Subject.Kind.JOURNEY)) {
      assertThat(share(all, kind, change -> change.mean().lo() < -30 && -30 < change.mean().hi()))
          .isBetween(0.88, 0.99);
      assertThat(share(all, kind, change -> change.p85().lo() < -30 && -30 < change.p85().hi()))
          .isGreaterThan(0.85);
    }
    // The other links take out the dates' traffic, which hides the change in a single comparison.
    assertThat(share(all, Subject.Kind.CORRIDOR, change -> change.net().hi() < -20))
        .isGreaterThan(0.95);
    Map<String, Double> byLink =
        all.stream()
            .filter(change -> change.subject().kind() == Subject.Kind.LINK)
            .collect(
                Collectors.groupingBy(
                    change -> change.subject().from(),
                    Collectors.averagingDouble(change -> change.mean().value())));
    assertThat(byLink.get("C") - byLink.get("B"))
        .as("skipped stops smear nothing")
        .isCloseTo(-30, within(1.0));
    assertThat(
            all.stream()
                .filter(
                    change ->
                        change.subject().kind() == Subject.Kind.LINK
                            && !change.subject().from().equals("C")
                            && change.real())
                .count())
        .isLessThan(25);
  }

  @Test
  void tripsThatMoveToOtherHoursAndMinutesAreNoChange() {
    Change change =
        of(
            allDay(
                drive(
                    BEFORE,
                    minute -> minute % 60 < (minute >= 600 ? 25 : 5) && minute % 5 == 0,
                    link -> 0,
                    stop -> true),
                drive(
                    AFTER,
                    minute -> minute % 60 >= (minute / 60 == 7 ? 30 : 50) && minute % 5 == 0,
                    link -> 0,
                    stop -> true)),
            "B",
            "E");
    assertThat(change.mean().clear()).as("%s", change).isFalse();
    assertThat(change.chanceReal()).isLessThan(0.8);
  }

  @Test
  void sidesWithNoHourInCommonAreNotCompared() {
    Change change =
        of(
            allDay(
                drive(BEFORE, minute -> minute == 480, link -> 0, stop -> true),
                drive(AFTER, minute -> minute == 660, link -> 0, stop -> true)),
            "B",
            "E");
    assertThat(change.mean().value()).isNaN();
    assertThat(change.reason()).contains("same hour");
  }

  @Test
  void aCorridorOutlivesAStopThatWasRemoved() {
    List<Change> changes =
        allDay(
            usual(BEFORE),
            drive(
                AFTER, minute -> minute % 15 == 0, link -> link == 2 ? -50 : 0, stop -> stop != 2));
    assertThat(of(changes, "B", "E").net().value()).isCloseTo(-50, within(6.0));
    assertThat(of(changes, "B", "E").busHoursADay())
        .isCloseTo(24 * of(changes, "B", "E").mean().value() / 3600, within(1e-9));
    assertThat(changes)
        .noneMatch(
            change ->
                change.subject().from().equals("C") && Double.isFinite(change.mean().value()));
  }

  @Test
  void wildTimesCountWhereTheyAreWhatChanged() {
    List<Trip> before = usual(BEFORE);
    assertThat(
            of(
                    allDay(
                        before,
                        drive(
                            AFTER,
                            minute -> minute % 15 == 0,
                            link -> link == 2 && random.nextDouble() < 0.1 ? 900 : 0,
                            stop -> true)),
                    "C",
                    "D")
                .mean()
                .value())
        .isCloseTo(90, within(40.0));
    List<Trip> once = new ArrayList<>(usual(AFTER));
    once.addAll(
        drive(
            AFTER.subList(0, 1),
            minute -> minute == 601,
            link -> link == 2 ? 1200 : 0,
            stop -> true));
    assertThat(of(allDay(before, once), "C", "D").after().trips()).isEqualTo(240);
  }

  @Test
  void earlierRangesKeepTheSeasonOrTheWeekdays() {
    Function<String, NavigableSet<LocalDate>> dates =
        text ->
            DateRange.parse(text)
                .from()
                .datesUntil(DateRange.parse(text).to().plusDays(1))
                .collect(Collectors.toCollection(TreeSet::new));
    BiFunction<String, String, List<String>> earlier =
        (before, after) ->
            DateWindows.of(
                    dates.apply(before), dates.apply(after), dates.apply("2024-01-01..2026-12-31"))
                .windows()
                .stream()
                .skip(2)
                .map(DateRange::describe)
                .toList();
    assertThat(earlier.apply("2025-10-16..2025-11-21", "2026-10-16..2026-11-21"))
        .containsExactly("2024-10-16..2024-11-21");
    assertThat(earlier.apply("2024-01-15..2024-01-19", "2024-01-22..2024-01-26"))
        .containsExactly("2024-01-08..2024-01-12", "2024-01-01..2024-01-05");
    assertThat(earlier.apply("2024-01-08..2024-01-12", "2024-06-03..2024-06-07"))
        .containsExactly("2024-01-01..2024-01-05");
  }
}
