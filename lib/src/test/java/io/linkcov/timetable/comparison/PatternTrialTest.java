package io.linkcov.timetable.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.model.Span;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.MadeTrips;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Prediction;
import io.linkcov.trips.align.AlignedTrip;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class PatternTrialTest {
  private static final int NOON = 12 * 3600;

  /** The standard normal's 15th and 95th percentiles. */
  private static final double Z15 = -1.036;

  private static final double Z95 = 1.645;

  private final MadeRoute route = new MadeRoute(480);

  private static List<TimetabledTrip> proposed(PatternTrial trial) {
    return trial.predictions(Plan.PROPOSED).values().stream().map(Prediction::trip).toList();
  }

  private static TimetabledTrip proposed(PatternTrial trial, int start) {
    return proposed(trial).stream().filter(trip -> trip.start() == start).findFirst().orElseThrow();
  }

  private static int whole(TimetabledTrip trip) {
    return trip.end() - trip.start();
  }

  private static List<Band> bands(PatternTrial trial) {
    return trial.days().get(0).of(Plan.PROPOSED).bands();
  }

  @Test
  void aFlatDayGetsOneBandWithTheNormalsPercentiles() {
    route.rules = new SchedulingRules(15, 50, 95, 1, 3600, 240, 2, Set.of());
    PatternTrial trial = route.trial();

    // With 370 trips, such a percentile has a standard error of about 8 s.
    for (int stop = 1; stop < MadeRoute.LINKS; stop++) {
      assertThat(proposed(trial, NOON).dueAt(stop) - (double) NOON)
          .isCloseTo(600 * stop + Z15 * 60 * Math.sqrt(stop), within(25.0));
    }
    assertThat(whole(proposed(trial, NOON))).isCloseTo(2400, within(30));
    assertThat(bands(trial))
        .singleElement()
        .satisfies(
            band -> {
              assertThat((double) band.layover()).isBetween(Z95 * 120 - 30, Z95 * 120 + 90);
              assertThat(
                      List.of(
                          band.trips(),
                          band.whole().seen(),
                          band.dates(),
                          band.from(),
                          band.last()))
                  .containsExactly(37, 370, 10, 6 * 3600, 18 * 3600);
              assertThat(band.whole().measured()).isCloseTo(2400, within(25.0));
            });
  }

  @Test
  void aPeakGetsItsTimeAndTheBandsBesideItRiseInSteps() {
    route.needed = start -> start >= 7 * 3600 && start < 9 * 3600 ? 720 : 600;
    PatternTrial trial = route.trial();
    List<TimetabledTrip> trips = proposed(trial);

    assertThat(whole(proposed(trial, 8 * 3600))).isCloseTo(2880, within(60));
    assertThat(whole(proposed(trial, 14 * 3600))).isCloseTo(2400, within(60));
    for (int i = 1; i < trips.size(); i++) {
      assertThat(whole(trips.get(i))).isCloseTo(whole(trips.get(i - 1)), within(240));
    }
  }

  @Test
  void aShortTurnTakesItsBandsTimesAndSplitsNone() {
    List<ScheduledTime> times = new ArrayList<>(MadeTrips.times(NOON + 600, 0, 300, 600));
    times.addAll(List.of(ScheduledTime.NONE, ScheduledTime.NONE));
    route.timetable.add(
        new TimetabledTrip("short", NOON + 600, new Stretch(0, 2), times, false, true));
    PatternTrial trial = route.trial();

    assertThat(whole(proposed(trial, NOON + 600))).isEqualTo(proposed(trial, NOON).dueAt(2) - NOON);
    assertThat(bands(trial)).extracting(Band::others).containsExactly(1);
  }

  @Test
  void aPlannedWaitStays() {
    route.timetable.replaceAll(
        trip ->
            trip.withTimes(
                IntStream.rangeClosed(0, MadeRoute.LINKS)
                    .mapToObj(
                        stop ->
                            new ScheduledTime(
                                trip.dueAt(stop) + (stop > 2 ? 480 : 0),
                                trip.dueAt(stop) + (stop >= 2 ? 480 : 0),
                                true))
                    .toList()));

    assertThat(proposed(route.trial()))
        .allSatisfy(
            trip -> {
              assertThat(trip.standing(2)).isEqualTo(480);
              assertThat(trip.at(2).arrival() - trip.start()).isBetween(1080, 1200);
            });
  }

  @Test
  void aFineStepIsKeptAndNoShortStretchGetsNothing() {
    MadeRoute fine = new MadeRoute(18);
    fine.needed = start -> 70;
    fine.sd = 8;

    assertThat(proposed(fine.trial()))
        .allSatisfy(
            trip -> {
              for (int stop = 1; stop <= MadeRoute.LINKS; stop++) {
                assertThat(trip.dueAt(stop) - trip.dueAt(stop - 1))
                    .isBetween(60, 96)
                    .matches(seconds -> seconds % 6 == 0);
              }
            });
  }

  @Test
  void busesThatPullUpEarlyIncidentsAndALastTripThatWaitsChangeNothing() {
    List<Band> clean = bands(new MadeRoute(480).trial());
    int[] count = {0};
    route.oddity =
        (trip, seconds) -> {
          if (trip.start() >= 8 * 3600 && trip.start() < 9 * 3600) {
            seconds[0] = -900;
            seconds[1] += 900;
          } else if (trip.start() == 18 * 3600) {
            seconds[0] = 1500;
          } else if (++count[0] % 100 == 0) {
            seconds[0] = 2000;
          }
        };

    assertThat(bands(route.trial()))
        .singleElement()
        .satisfies(
            band -> {
              assertThat(band.legs().get(0).seconds())
                  .isEqualTo(clean.get(0).legs().get(0).seconds());
              assertThat(band.whole().seconds()).isEqualTo(clean.get(0).whole().seconds());
              assertThat(band.layover()).isCloseTo(clean.get(0).layover(), within(60));
            });
  }

  @Test
  void aDayTypeIsLeftAloneAsAWholeAndSaysWhy() {
    route.dates = 1;
    MadeRoute right = new MadeRoute(600);
    right.sd = 10;

    assertThat(List.of(route.trial().days().get(0), right.trial().days().get(0)))
        .extracting(DayOutcome::leftAlone, DayOutcome::changed)
        .containsExactly(
            tuple(DayOutcome.LeftAlone.FEW_DATES, 0), tuple(DayOutcome.LeftAlone.FITS, 0));
  }

  /** From few dates that differ, where a score on the same dates would flatter the proposal. */
  @Test
  void thePredictionComesTrueOnNewDaysWhereOnlySevenInTenAreOnTime() {
    route.sd = 110;
    route.sdOfDates = 30;
    SummaryStatistics predicted = new SummaryStatistics();
    SummaryStatistics replayed = new SummaryStatistics();
    for (int repeat = 0; repeat < 30; repeat++) {
      route.dates = 3;
      Map<String, TimetabledTrip> byId = new HashMap<>();
      for (Prediction trip : route.trial().predictions(Plan.PROPOSED).values()) {
        byId.put(trip.trip().id(), trip.trip());
        IntStream.rangeClosed(1, MadeRoute.LINKS)
            .forEach(stop -> predicted.addValue(trip.shares().get(stop).onTime()));
      }
      route.dates = 30;
      for (AlignedTrip trip : route.drive()) {
        TimetabledTrip due = byId.get(trip.tripId());
        double second = due.start();
        for (Span span : trip.spans()) {
          second += span.seconds();
          replayed.addValue(MadeRoute.ON_TIME.holds(second - due.dueAt(span.lastLink())) ? 1 : 0);
        }
      }
    }

    assertThat(replayed.getMean()).isBetween(0.6, 0.75);
    assertThat(predicted.getMean()).isCloseTo(replayed.getMean(), within(0.025));
  }
}
