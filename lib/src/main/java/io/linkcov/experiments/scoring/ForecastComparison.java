package io.linkcov.experiments.scoring;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.conditional.Mixture;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One fit's forecasts by each method.
 *
 * @param draws the posterior draws, which are none where the run kept none
 */
public record ForecastComparison(RouteModel model, HistoricalAverage average, Mixture draws)
    implements Serializable {
  /** The paper's section 5.3 shows 11 links of 20. */
  public static final double SEEN_SHARE = 0.55;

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
          traffic.forecast(model, trip.start(), trip.seen(), trip.nextLink(), trip.lastSeen());
    };
  }
}
