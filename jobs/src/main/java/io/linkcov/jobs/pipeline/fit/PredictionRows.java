package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.experiments.scoring.HistoricalAverage;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.DateRange;
import io.linkcov.timetable.running.PatternDay;
import io.linkcov.timetable.running.RunningTimes;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.trips.align.Borrowing;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;

/**
 * A fit's rows on new trips: {@code journey_times}, {@code time_of_day} and {@code
 * forecast_models}.
 */
record PredictionRows(
    FitInput input,
    PeriodModel model,
    JourneyTimes journeys,
    Forecaster forecaster,
    PeriodModel net,
    Optional<Forecaster> netForecaster) {
  /** Takes the model of the times without holds too, where there are any. */
  PredictionRows(FitInput input, PeriodModel model, Optional<PeriodModel> net) {
    this(
        input,
        model,
        JourneyTimes.of(model.journeys()),
        Forecaster.of(model),
        net.orElse(model),
        net.map(Forecaster::of));
  }

  void putIn(FitRows rows) {
    rows.put(Table.JOURNEY_TIMES, this::journeyTimes);
    rows.put(Table.TIME_OF_DAY, this::timeOfDay);
    rows.put(Table.FORECAST_MODELS, this::forecastModel);
    rows.put(Table.SPREAD, new SpreadRow(input, model)::write);
    rows.put(Table.RUNNING_TIMES, this::runningTimes);
  }

  private void journeyTimes(FitRows.Sink out) {

    List<String> stops = input.pattern().stops();
    for (int first = 1; first < stops.size(); first++) {
      Provenance basis = Provenance.OWN_TRIPS;
      for (int last = first; last < stops.size(); last++) {
        basis = basis.and(model.basis().get(last - 1));
        FitRows.Cells row =
            out.row()
                .set("first_link", first)
                .set("last_link", last)
                .set("from_stop", stops.get(first - 1))
                .set("to_stop", stops.get(last));
        if (basis != Provenance.NOTHING) {
          TravelTime time = journeys.between(first, last);
          row.set("mean", time.mean())
              .set("sd", time.sd())
              .set("sd_if_independent", journeys.sdIfIndependent(first, last))
              .set("p05", time.quantile(0.05))
              .set("p50", time.quantile(0.5))
              .set("p85", time.quantile(0.85))
              .set("p95", time.quantile(0.95))
              .set("basis", basis.id());
        }
        row.add();
      }
    }
  }

  private void runningTimes(FitRows.Sink out) {
    PatternDay service = input.pooled().service();
    String dates = DateRange.describe(service.dates());
    for (RunningTimes.Entry entry :
        new RunningTimes(input.pattern(), input.ownTrips(), service, net).all()) {
      Allowances.Slot slot = entry.slot();
      Double scheduled =
          entry.scheduled().isPresent() ? Double.valueOf(entry.scheduled().getAsInt()) : null;
      FitRows.Cells row =
          out.row()
              .set("time", LocalTime.MIDNIGHT.plusMinutes(slot.minute()).toString())
              .set("minute", slot.minute())
              .set("first_link", slot.stretch().firstLink())
              .set("last_link", slot.stretch().lastLink())
              .set("scheduled", scheduled)
              .set("service_dates", dates);
      entry
          .time()
          .ifPresent(
              time ->
                  row.set("p50", time.quantile(0.5) + entry.dwells())
                      .set("p85", time.quantile(0.85) + entry.dwells())
                      .set("p95", time.quantile(0.95) + entry.dwells())
                      .set(
                          "share_within_schedule",
                          scheduled == null ? null : time.shareWithin(scheduled - entry.dwells()))
                      .set("basis", entry.basis().id()));
      row.add();
    }
  }

  private void timeOfDay(FitRows.Sink out) {
    SortedMap<LocalTime, Vector> means = forecaster.means();
    SortedMap<LocalTime, Vector> netMeans =
        netForecaster.map(Forecaster::means).orElseGet(TreeMap::new);
    for (int link = 1; link <= input.plan().links(); link++) {
      boolean known = model.basis().get(link - 1) != Provenance.NOTHING;
      for (Map.Entry<LocalTime, Vector> at : means.entrySet()) {
        Vector netMean = netMeans.get(at.getKey());
        out.row()
            .set("link", link)
            .set("time", at.getKey().toString())
            .set("minute", at.getKey().toSecondOfDay() / 60)
            .set("mean", known ? at.getValue().apply(link - 1) : null)
            .set("net_mean", known && netMean != null ? netMean.apply(link - 1) : null)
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
        .set("link_basis", model.basis().stream().map(Provenance::id).toList())
        .set("street_stops", Borrowing.keys(input.pattern(), input.streets().byName()))
        .set("traffic_weights", input.streets().weights().values())
        .set("persistence", input.context().pattern().persistence())
        .set("net_covariance", netForecaster.map(held -> held.covariance().toArray()).orElse(null))
        .set("net_skew", netForecaster.map(held -> held.skews().toArray()).orElse(null))
        .add();
  }
}
