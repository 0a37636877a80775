package io.linkcov.jobs.estimate;

import io.linkcov.analysis.TravelTime;
import io.linkcov.context.Basis;
import io.linkcov.context.Predictions;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.schedule.Stretch;
import io.linkcov.spread.Spread;
import io.linkcov.spread.Widening;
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
    out.add(
        predictions.basis(1, links) == Basis.NOTHING
            ? null
            : predictions.journeys().between(1, links).sd(),
        shares == null ? null : shares.clock(),
        shares == null ? null : shares.street(),
        shares == null ? null : shares.bus(),
        widening == null ? null : widening.ratio(),
        widening == null ? null : widening.lo(),
        widening == null ? null : widening.hi(),
        spread.trips(),
        spread.dates(),
        shares == null ? whyNoShares(spread) : null);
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
      out.add(from.toString(), minute, first, last, null, null, null, scheduled, null, null);
      return;
    }
    TravelTime time =
        predictions.forecaster().runningTime(from, from.plusMinutes(Stretch.MINUTES), first, last);
    out.add(
        from.toString(),
        minute,
        first,
        last,
        time.quantile(0.5),
        time.quantile(0.85),
        time.quantile(0.95),
        scheduled,
        scheduled == null ? null : time.shareWithin(scheduled),
        basis.id());
  }
}
