package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.period.Basis;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.experiments.scoring.HistoricalAverage;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.align.Borrowing;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.ml.linalg.Vector;

/**
 * A fit's rows on new trips: {@code journey_times}, {@code time_of_day} and {@code
 * forecast_models}.
 */
record PredictionRows(
    FitInput input, PeriodModel model, JourneyTimes journeys, Forecaster forecaster) {
  PredictionRows(FitInput input, PeriodModel model) {
    this(input, model, JourneyTimes.of(model.journeys()), Forecaster.of(model));
  }

  void putIn(FitRows rows) {
    rows.put(Table.JOURNEY_TIMES, this::journeyTimes);
    rows.put(Table.TIME_OF_DAY, this::timeOfDay);
    rows.put(Table.FORECAST_MODELS, this::forecastModel);
    new PlanningRows(input, model, model.journeys()).putIn(rows);
  }

  private void journeyTimes(FitRows.Sink out) {

    List<String> stops = input.pattern().stops();
    for (int first = 1; first < stops.size(); first++) {
      Basis basis = Basis.OWN_TRIPS;
      for (int last = first; last < stops.size(); last++) {
        basis = basis.and(model.basis().get(last - 1));
        if (basis == Basis.NOTHING) {
          out.row()
              .set("first_link", first)
              .set("last_link", last)
              .set("from_stop", stops.get(first - 1))
              .set("to_stop", stops.get(last))
              .add();
          continue;
        }
        TravelTime time = journeys.between(first, last);
        out.row()
            .set("first_link", first)
            .set("last_link", last)
            .set("from_stop", stops.get(first - 1))
            .set("to_stop", stops.get(last))
            .set("mean", time.mean())
            .set("sd", time.sd())
            .set("sd_if_independent", journeys.sdIfIndependent(first, last))
            .set("p05", time.quantile(0.05))
            .set("p50", time.quantile(0.5))
            .set("p85", time.quantile(0.85))
            .set("p95", time.quantile(0.95))
            .set("basis", basis.id())
            .add();
      }
    }
  }

  private void timeOfDay(FitRows.Sink out) {
    SortedMap<LocalTime, Vector> means = forecaster.means();
    for (int link = 1; link <= input.plan().links(); link++) {
      boolean known = model.basis().get(link - 1) != Basis.NOTHING;
      for (Map.Entry<LocalTime, Vector> at : means.entrySet()) {
        out.row()
            .set("link", link)
            .set("time", at.getKey().toString())
            .set("minute", at.getKey().toSecondOfDay() / 60)
            .set("mean", known ? at.getValue().apply(link - 1) : null)
            .add();
      }
    }
  }

  private void forecastModel(FitRows.Sink out) {
    HistoricalAverage average =
        HistoricalAverage.of(journeys, model.links(), input.ownObservations());
    out.row()
        .set("covariance", forecaster.covariance().toArray())
        .set("skew", forecaster.skews().toArray())
        .set("historical_mean", average.means())
        .set("historical_sd", average.sds())
        .set("link_basis", model.basis().stream().map(Basis::id).toList())
        .set("street_stops", Borrowing.keys(input.pattern(), input.streets().byName()))
        .set("traffic_weights", input.streets().weights().values())
        .set("persistence", input.context().pattern().persistence())
        .add();
  }
}
