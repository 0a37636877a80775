package io.linkcov.analysis;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PatternModel;
import io.linkcov.analysis.period.PeriodEstimates;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A period's model and estimates, made as the jobs make them, but with one short chain. */
public record Fitted(PeriodModel model, PeriodEstimates estimates, List<Observation> own) {
  /** Takes the trips period by period, and gives each period by its name. */
  public static Map<String, Fitted> of(int links, List<DatedTrip> trips, int draws) {
    List<Optional<FitContext>> contexts = new PatternModel(links, trips, true).contexts(true);
    List<String> periods = trips.stream().map(DatedTrip::period).distinct().toList();
    Map<String, Fitted> fitted = new TreeMap<>();
    for (String period : periods) {
      FitContext context = contexts.get(periods.indexOf(period)).orElseThrow();
      List<Observation> logged =
          trips.stream()
              .filter(trip -> trip.period().equals(period))
              .map(DatedTrip::observation)
              .toList();
      Posterior posterior =
          context.start(LinkModel.of(links).withLength(1, 20, draws), logged).run();
      PeriodModel model = PeriodModel.of(context, posterior, logged);
      fitted.put(
          period,
          new Fitted(
              model,
              new PeriodEstimates(model, posterior),
              logged.stream().filter(trip -> !trip.borrowed()).toList()));
    }
    return fitted;
  }

  /** A weekday trip, so many days after a Monday. */
  public static DatedTrip trip(String period, int day, double hour, Observation observation) {
    LocalDate date = LocalDate.of(2026, 3, 2).plusDays(day);
    return new DatedTrip(
        "weekday",
        period,
        date,
        date.atStartOfDay().plusSeconds((long) (3600 * hour)),
        observation);
  }
}
