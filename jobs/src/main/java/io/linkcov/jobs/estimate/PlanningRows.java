package io.linkcov.jobs.estimate;

import io.linkcov.analysis.TravelTime;
import io.linkcov.context.Basis;
import io.linkcov.context.LinkProfile;
import io.linkcov.context.Predictions;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.spread.Spread;
import io.linkcov.spread.Widening;
import java.time.LocalTime;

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
      LocalTime from = LocalTime.MIDNIGHT.plusMinutes(minute);
      Basis basis = predictions.basis(1, links);
      if (basis == Basis.NOTHING) {
        out.add(from.toString(), minute, 1, links, null, null, null, null, null, null);
        continue;
      }
      TravelTime time =
          predictions
              .forecaster()
              .runningTime(from, from.plusMinutes(LinkProfile.SLOT_MINUTES), 1, links);
      out.add(
          from.toString(),
          minute,
          1,
          links,
          time.quantile(0.5),
          time.quantile(0.85),
          time.quantile(0.95),
          null,
          null,
          basis.id());
    }
  }
}
