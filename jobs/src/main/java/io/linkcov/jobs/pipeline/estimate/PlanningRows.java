package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.context.Basis;
import io.linkcov.analysis.context.Predictions;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.spread.Widening;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.timetable.schedule.Stretch;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fit's rows for a planner: {@code spread} and {@code running_times}. */
record PlanningRows(FitInput input, Predictions predictions) {

  void putIn(FitRows rows) {
    rows.put(Table.SPREAD, this::spread);
    rows.put(Table.RUNNING_TIMES, this::runningTimes);
  }

  private void spread(FitRows.Sink out) {
    Spread spread = input.context().spread();
    Spread.Shares shares = spread.shares();
    Widening widening = spread.widening();
    int links = input.plan().links();
    out.row()
        .set(
            "sd",
            predictions.basis(1, links) == Basis.NOTHING
                ? null
                : predictions.journeys().between(1, links).sd())
        .set("share_clock", shares == null ? null : shares.clock())
        .set("share_street", shares == null ? null : shares.street())
        .set("share_bus", shares == null ? null : shares.bus())
        .set("widening", widening == null ? null : widening.ratio())
        .set("widening_lo", widening == null ? null : widening.lo())
        .set("widening_hi", widening == null ? null : widening.hi())
        .set("whole_trips", spread.trips())
        .set("dates", spread.dates())
        .set("note", shares == null ? whyNoShares(spread) : null)
        .add();
  }

  private static String whyNoShares(Spread spread) {
    if (spread.dates() >= Spread.FEWEST_DATES && spread.trips() >= Spread.FEWEST_TRIPS_FOR_SHARES) {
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
    int links = input.plan().links();
    for (int minute : input.context().halfHours()) {
      List<Stretch> scheduled = Stretch.at(minute, input.pooled().schedule());
      if (scheduled.stream()
          .noneMatch(stretch -> stretch.firstLink() == 1 && stretch.lastLink() == links)) {
        runningTime(out, minute, 1, links, null);
      }
      scheduled.forEach(
          stretch ->
              runningTime(out, minute, stretch.firstLink(), stretch.lastLink(), stretch.seconds()));
    }
  }

  private void runningTime(
      FitRows.Sink out, int minute, int first, int last, @Nullable Double scheduled) {
    LocalTime from = LocalTime.MIDNIGHT.plusMinutes(minute);
    Basis basis = predictions.basis(first, last);
    if (basis == Basis.NOTHING) {
      out.row()
          .set("time", from.toString())
          .set("minute", minute)
          .set("first_link", first)
          .set("last_link", last)
          .set("scheduled", scheduled)
          .add();
      return;
    }
    TravelTime time =
        predictions.forecaster().runningTime(from, from.plusMinutes(Stretch.MINUTES), first, last);
    out.row()
        .set("time", from.toString())
        .set("minute", minute)
        .set("first_link", first)
        .set("last_link", last)
        .set("p50", time.quantile(0.5))
        .set("p85", time.quantile(0.85))
        .set("p95", time.quantile(0.95))
        .set("scheduled", scheduled)
        .set("share_within_schedule", scheduled == null ? null : time.shareWithin(scheduled))
        .set("basis", basis.id())
        .add();
  }
}
