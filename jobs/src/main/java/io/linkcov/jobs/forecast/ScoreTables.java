package io.linkcov.jobs.forecast;

import io.linkcov.experiments.scoring.ArrivalErrors;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;

/** An evaluation as the terminal shows it. */
public final class ScoreTables {
  private ScoreTables() {}

  /** Each method against the historical average. */
  public static TextTable overall(Evaluation evaluation) {
    TextTable table =
        new TextTable(
            "method",
            "link RMSE",
            "link MAPE",
            "rest-of-trip RMSE",
            "CRPS",
            "90% interval covers",
            "ETA benchmark");
    for (Evaluation.Comparison row : evaluation.comparisons()) {
      table.add(
          row.method().id(),
          ratio(row.links()),
          ratio(row.mape()),
          ratio(row.remaining()),
          ratio(row.crps()),
          share(row.coverage()),
          share(evaluation.total(row.method()).arrivals().benchmarkScore()));
    }
    return table;
  }

  /** The mean absolute error of arrivals, by how far ahead they were. */
  public static TextTable byMinutesAhead(Evaluation evaluation) {
    TextTable table =
        new TextTable(
            "minutes ahead",
            "arrivals",
            "historical_average",
            "own_trip",
            "default",
            "90% interval covers");
    ArrivalErrors average = evaluation.total(Method.HISTORICAL_AVERAGE).arrivals();
    ArrivalErrors ownTrip = evaluation.total(Method.OWN_TRIP).arrivals();
    ArrivalErrors best = evaluation.total(Method.DEFAULT).arrivals();
    for (int horizon = 0; horizon < ArrivalErrors.FROM_MINUTES.size(); horizon++) {
      ArrivalErrors.Sums sums = best.byHorizon().get(horizon);
      if (sums.arrivals() > 0) {
        table.add(
            ArrivalErrors.name(horizon),
            Text.format("%,d", sums.arrivals()),
            seconds(average.byHorizon().get(horizon)),
            seconds(ownTrip.byHorizon().get(horizon)),
            seconds(sums),
            share(sums.coverage()));
      }
    }
    return table;
  }

  private static String ratio(double ratio) {
    return Double.isNaN(ratio) ? "unknown" : Text.format("%.3f", ratio);
  }

  private static String share(double share) {
    return Double.isNaN(share) ? "unknown" : Text.format("%.1f%%", 100 * share);
  }

  private static String seconds(ArrivalErrors.Sums sums) {
    return Text.format("%.1f s", sums.mae());
  }
}
