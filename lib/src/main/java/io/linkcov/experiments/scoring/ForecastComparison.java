package io.linkcov.experiments.scoring;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.conditional.Mixture;
import io.linkcov.timetable.holding.WaitsAhead;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fit's forecasts by each method.
 *
 * @param draws the posterior draws, which are none where the run kept none
 * @param net the model of the times without holds, where there are any
 */
public record ForecastComparison(
    RouteModel model, HistoricalAverage average, Mixture draws, @Nullable RouteModel net)
    implements Serializable {
  /** The paper's section 5.3 shows 11 links of 20. */
  public static final double SEEN_SHARE = 0.55;

  public ForecastComparison(RouteModel model, HistoricalAverage average, Mixture draws) {
    this(model, average, draws, null);
  }

  /** How many of a route's links a forecast is shown. */
  public static int seenLinks(int links, double share) {
    return Math.min(links - 1, (int) Math.round(share * links));
  }

  public int links() {
    return model.forecaster().links();
  }

  public List<Method> methods() {
    return Arrays.stream(Method.values())
        .filter(method -> method != Method.PAPER || !draws.parts().isEmpty())
        .toList();
  }

  /** Only the sighting goes in, and the traffic is asked as of then, so nothing later can leak. */
  public Forecast forecast(Method method, TripUnderWay trip, Traffic traffic) {
    return switch (method) {
      case HISTORICAL_AVERAGE -> average.forecast(trip.nextLink());
      case TIME_OF_DAY -> model.forecaster().fromTimeOfDay(trip.start(), trip.nextLink());
      case PAPER -> Forecast.normal(draws.given(trip.seen()), trip.nextLink());
      case OWN_TRIP -> model.forecaster().forecast(trip.start(), trip.seen(), trip.nextLink());
      case DEFAULT ->
          net == null || trip.timetabled().isEmpty()
              ? traffic.forecast(model, trip.start(), trip.seen(), trip.nextLink(), trip.lastSeen())
              : WaitsAhead.addedTo(
                  traffic.forecast(
                      net,
                      trip.start(),
                      trip.timetabled().get().netSeen(),
                      trip.nextLink(),
                      trip.lastSeen()),
                  trip.timetabled().get().waits());
    };
  }
}
