package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.jobs.platform.terminal.Text;

/** A fit's row of {@code spread}. */
record SpreadRow(FitInput input, PeriodModel model) {
  void write(FitRows.Sink out) {
    Spread spread = input.context().spread();
    FitRows.Cells row = out.row().set("whole_trips", spread.trips()).set("dates", spread.dates());
    if (model.basis(0, model.links()) != Provenance.NOTHING) {
      row.set("sd", model.journeys().between(0, model.links()).sd());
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
}
