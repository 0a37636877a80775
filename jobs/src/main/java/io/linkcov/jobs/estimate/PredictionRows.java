package io.linkcov.jobs.estimate;

import io.linkcov.align.Borrowing;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.context.Basis;
import io.linkcov.context.Predictions;
import io.linkcov.jobs.store.Table;
import io.linkcov.scoring.HistoricalAverage;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.ml.linalg.Vector;

/**
 * A fit's rows on new trips: {@code journey_times}, {@code time_of_day} and {@code
 * forecast_models}.
 */
record PredictionRows(FitInput input, Predictions predictions, HistoricalAverage average) {

  void putIn(FitRows rows) {
    rows.put(Table.JOURNEY_TIMES, this::journeyTimes);
    rows.put(Table.TIME_OF_DAY, this::timeOfDay);
    rows.put(Table.FORECAST_MODELS, this::forecastModel);
    new PlanningRows(input, predictions).putIn(rows);
  }

  private void journeyTimes(FitRows.Sink out) {
    JourneyTimes journeys = predictions.journeys();
    List<String> stops = input.pattern().stops();
    for (int first = 1; first < stops.size(); first++) {
      Basis basis = Basis.OWN_TRIPS;
      for (int last = first; last < stops.size(); last++) {
        basis = basis.and(predictions.basis().get(last - 1));
        if (basis == Basis.NOTHING) {
          out.add(
              first,
              last,
              stops.get(first - 1),
              stops.get(last),
              null,
              null,
              null,
              null,
              null,
              null,
              null,
              null);
          continue;
        }
        TravelTime time = journeys.between(first, last);
        out.add(
            first,
            last,
            stops.get(first - 1),
            stops.get(last),
            time.mean(),
            time.sd(),
            journeys.sdIfIndependent(first, last),
            time.quantile(0.05),
            time.quantile(0.5),
            time.quantile(0.85),
            time.quantile(0.95),
            basis.id());
      }
    }
  }

  private void timeOfDay(FitRows.Sink out) {
    SortedMap<LocalTime, Vector> means = predictions.forecaster().means();
    for (int link = 1; link <= input.plan().links(); link++) {
      boolean known = predictions.basis().get(link - 1) != Basis.NOTHING;
      for (Map.Entry<LocalTime, Vector> at : means.entrySet()) {
        out.add(
            link,
            at.getKey().toString(),
            at.getKey().toSecondOfDay() / 60,
            known ? at.getValue().apply(link - 1) : null);
      }
    }
  }

  private void forecastModel(FitRows.Sink out) {
    out.add(
        predictions.forecaster().covariance().toArray(),
        predictions.forecaster().skews().toArray(),
        average.means(),
        average.sds(),
        predictions.basis().stream().map(Basis::id).toArray(String[]::new),
        Borrowing.keys(input.pattern(), input.streets().byName()).toArray(String[]::new),
        input.streets().weights().values(),
        input.context().persistence());
  }
}
