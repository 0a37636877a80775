package io.linkcov.jobs.forecast;

import io.linkcov.experiments.scoring.ArrivalErrors;
import io.linkcov.jobs.store.Keys;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;

/** The rows of {@code scores} and {@code arrival_scores}. */
final class ScoreRows {
  private ScoreRows() {}

  static List<Row> ofFit(Evaluation.FitScores fit) {
    List<Row> rows = new ArrayList<>();
    fit.scores()
        .forEach(
            (method, score) -> {
              boolean anyAlone = score.links() > 0;
              rows.add(
                  Keys.row(
                      fit.key(),
                      method.id(),
                      score.trips(),
                      anyAlone ? score.linkRmse() : null,
                      anyAlone ? score.linkMape() : null,
                      score.remainingRmse(),
                      score.crps(),
                      score.coverage(),
                      fit.trainingTrips()));
            });
    return rows;
  }

  static List<Row> ofArrivals(Evaluation.FitScores fit) {
    List<Integer> minutes = ArrivalErrors.FROM_MINUTES;
    List<Row> rows = new ArrayList<>();
    fit.scores()
        .forEach(
            (method, score) -> {
              for (int horizon = 0; horizon < minutes.size(); horizon++) {
                ArrivalErrors.Sums sums = score.arrivals().byHorizon().get(horizon);
                if (sums.arrivals() > 0) {
                  rows.add(
                      Keys.row(
                          fit.key(),
                          method.id(),
                          minutes.get(horizon),
                          horizon + 1 < minutes.size() ? minutes.get(horizon + 1) : null,
                          (int) sums.arrivals(),
                          sums.mae(),
                          sums.rmse(),
                          sums.coverage(),
                          horizon < ArrivalErrors.BENCHMARK_CLASSES ? sums.accuracy() : null));
                }
              }
            });
    return rows;
  }
}
