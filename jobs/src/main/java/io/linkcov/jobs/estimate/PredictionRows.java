package io.linkcov.jobs.estimate;

import io.linkcov.align.AlignedTrip;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.analysis.TravelTime;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Coverage;
import io.linkcov.model.Posterior;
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
record PredictionRows(FitInput input, Posterior posterior, Coverage coverage) {
  void putIn(FitRows rows) {
    Forecaster forecaster =
        Forecaster.fit(
            posterior,
            input.ownTrips().stream()
                .map(trip -> new TimedTrip(trip.start().toLocalTime(), trip.observation()))
                .toList());
    rows.put(Table.JOURNEY_TIMES, this::journeyTimes);
    rows.put(Table.TIME_OF_DAY, out -> timeOfDay(out, forecaster));
    rows.put(Table.FORECAST_MODELS, out -> forecastModel(out, forecaster));
  }

  private void journeyTimes(FitRows.Sink out) {
    JourneyTimes journeys = JourneyTimes.of(posterior, input.observations());
    List<String> stops = input.pattern().stops();
    for (int first = 1; first <= posterior.links(); first++) {
      boolean known = true;
      for (int last = first; last <= posterior.links(); last++) {
        known &= coverage.seen(last);
        if (!known) {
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
            time.quantile(0.95));
      }
    }
  }

  private void timeOfDay(FitRows.Sink out, Forecaster forecaster) {
    SortedMap<LocalTime, Vector> means = forecaster.means();
    for (int link = 1; link <= posterior.links(); link++) {
      for (Map.Entry<LocalTime, Vector> at : means.entrySet()) {
        out.add(
            link,
            at.getKey().toString(),
            at.getKey().toSecondOfDay() / 60,
            coverage.seen(link) ? at.getValue().apply(link - 1) : null);
      }
    }
  }

  private void forecastModel(FitRows.Sink out, Forecaster forecaster) {
    HistoricalAverage average =
        HistoricalAverage.of(
            posterior, input.ownTrips().stream().map(AlignedTrip::observation).toList());
    out.add(
        forecaster.covariance().toArray(),
        forecaster.skews().toArray(),
        average.means(),
        average.sds());
  }
}
