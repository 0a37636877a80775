package io.linkcov.experiments.scoring;

import io.linkcov.Internal;
import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.TravelTime;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.List;

/**
 * The errors of some forecasts, as sums that merge. The RMSE and MAPE are the paper's equation 17.
 */
@Internal
public record Score(
    int trips,
    int links,
    double linkSquares,
    double linkShares,
    double remainingSquares,
    double crpsSum,
    int covered,
    ArrivalErrors arrivals)
    implements Serializable {
  public static final Score NONE = new Score(0, 0, 0, 0, 0, 0, 0, ArrivalErrors.NONE);

  /** Links are scored where they were measured alone, and the rest of the trip to its last stop. */
  public static Score of(Forecast forecast, List<Span> actual) {
    int links = 0;

    double squares = 0;
    double shares = 0;
    double total = 0;
    for (Span span : actual) {
      total += span.seconds();
      if (!span.ragged()) {
        double error = span.seconds() - forecast.link(span.firstLink()).mean();
        links++;
        squares += error * error;

        shares += Math.abs(error / span.seconds());
      }
    }
    TravelTime rest = forecast.through(actual.get(actual.size() - 1).lastLink());

    return new Score(
        1,
        links,
        squares,
        shares,
        Math.pow(total - rest.mean(), 2),
        rest.crps(total),
        covers(rest, total) ? 1 : 0,
        ArrivalErrors.of(forecast, actual));
  }

  /** Whether a time lies in the 90% interval. */
  static boolean covers(TravelTime forecast, double seconds) {
    return forecast.quantile(0.05) <= seconds && seconds <= forecast.quantile(0.95);
  }

  public Score plus(Score other) {
    return new Score(
        trips + other.trips,
        links + other.links,
        linkSquares + other.linkSquares,
        linkShares + other.linkShares,
        remainingSquares + other.remainingSquares,
        crpsSum + other.crpsSum,
        covered + other.covered,
        arrivals.plus(other.arrivals));
  }

  /** NaN where no link was measured alone. */
  public double linkRmse() {
    return Math.sqrt(linkSquares / links);
  }

  /** As a share, like the paper's 0.1193. */
  public double linkMape() {
    return linkShares / links;
  }

  public double remainingRmse() {
    return Math.sqrt(remainingSquares / trips);
  }

  public double crps() {
    return crpsSum / trips;
  }

  public double coverage() {
    return (double) covered / trips;
  }
}
