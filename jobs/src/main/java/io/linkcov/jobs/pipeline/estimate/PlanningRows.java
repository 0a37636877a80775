package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.period.Basis;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.timetable.schedule.Stretch;
import java.time.LocalTime;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fit's rows for a planner: {@code spread} and {@code running_times}. */
record PlanningRows(FitInput input, PeriodModel model, JourneyModel journeys) {
  void putIn(FitRows rows) {
    rows.put(Table.SPREAD, this::spread);
    rows.put(Table.RUNNING_TIMES, this::runningTimes);
  }

  private void spread(FitRows.Sink out) {
    Spread spread = input.context().spread();
    FitRows.Cells row = out.row().set("whole_trips", spread.trips()).set("dates", spread.dates());
    if (model.basis(0, model.links()) != Basis.NOTHING) {
      row.set("sd", journeys.between(0, model.links()).sd());
    }
    model
        .shares()
        .ifPresentOrElse(
            shares ->
                row.set("share_clock", shares.clock())
                    .set("share_street", shares.street())
                    .set("share_bus", shares.bus()),
            () -> row.set("note", whyNoShares(spread)));
    model
        .widening()
        .ifPresent(
            widening ->
                row.set("widening", widening.ratio())
                    .set("widening_lo", widening.lo())
                    .set("widening_hi", widening.hi()));
    row.add();
  }

  private String whyNoShares(Spread spread) {
    if (!input.context().pattern().withClock()) {
      return "the paper's model has no clock";
    }
    if (!spread.varies() && spread.trips() > 1) {
      return "the journey's time never varies";
    }
    return Text.format(
        "too few %s to tell: it has %s on %s, and the shares need %d on %d days",
        spread.dates() < Spread.FEWEST_DATES ? "days" : "trips",
        Text.count(spread.trips(), "whole trip"),
        Text.count(spread.dates(), "day"),
        Spread.FEWEST_TRIPS_FOR_SHARES,
        Spread.FEWEST_DATES);
  }

  private void runningTimes(FitRows.Sink out) {
    // Where the links at an end are unknown, the rest of the route still gets its time.
    int[] known =
        IntStream.rangeClosed(1, model.links())
            .filter(link -> model.basis().get(link - 1) != Basis.NOTHING)
            .toArray();
    Set<List<Integer>> routes = new LinkedHashSet<>(List.of(List.of(1, model.links())));
    if (known.length > 0 && known[known.length - 1] - known[0] + 1 == known.length) {
      routes.add(List.of(known[0], known[known.length - 1]));
    }
    for (int minute : input.context().halfHours()) {
      JourneyTimes times = JourneyTimes.of(journeys.starting(minute, minute + Stretch.MINUTES));
      List<Stretch> scheduled = Stretch.at(minute, input.pooled().schedule());
      for (List<Integer> route : routes) {
        if (scheduled.stream()
            .noneMatch(stretch -> route.equals(List.of(stretch.firstLink(), stretch.lastLink())))) {
          runningTime(out, times, minute, route.get(0), route.get(1), null);
        }
      }
      scheduled.forEach(
          stretch ->
              runningTime(
                  out, times, minute, stretch.firstLink(), stretch.lastLink(), stretch.seconds()));
    }
  }

  private void runningTime(
      FitRows.Sink out,
      JourneyTimes times,
      int minute,
      int first,
      int last,
      @Nullable Double scheduled) {
    FitRows.Cells row =
        out.row()
            .set("time", LocalTime.MIDNIGHT.plusMinutes(minute).toString())
            .set("minute", minute)
            .set("first_link", first)
            .set("last_link", last)
            .set("scheduled", scheduled);
    Basis basis = model.basis(first - 1, last);
    if (basis != Basis.NOTHING) {
      TravelTime time = times.between(first, last);
      row.set("p50", time.quantile(0.5))
          .set("p85", time.quantile(0.85))
          .set("p95", time.quantile(0.95))
          .set("share_within_schedule", scheduled == null ? null : time.shareWithin(scheduled))
          .set("basis", basis.id());
    }
    row.add();
  }
}
