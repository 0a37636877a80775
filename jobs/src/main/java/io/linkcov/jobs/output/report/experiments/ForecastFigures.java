package io.linkcov.jobs.output.report.experiments;

import io.linkcov.experiments.scoring.ArrivalErrors;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.forecast.Evaluation;
import io.linkcov.jobs.forecast.Fan;
import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** An evaluation as its charts draw it, for {@code evaluate} and for the paper's Case 3. */
record ForecastFigures(
    About about,
    int trips,
    int fits,
    double seenShare,
    List<Overall> overall,
    List<PeriodScore> periods,
    List<Horizon> horizons,
    @Nullable Example fan) {

  /** A method's errors as ratios to the historical average's. */
  record Overall(
      String method,
      @Nullable Number linkRmse,
      @Nullable Number linkMape,
      @Nullable Number remainingRmse,
      @Nullable Number crps,
      @Nullable Number coverage) {}

  /** A method's errors over all trips of a period. */
  record PeriodScore(
      String period,
      String method,
      int trips,
      @Nullable Number linkRmse,
      @Nullable Number linkMape,
      @Nullable Number remainingRmse,
      @Nullable Number crps,
      @Nullable Number coverage) {}

  /** A method's errors of the arrivals that were so many minutes ahead. */
  record Horizon(String minutes, String method, long arrivals, @Nullable Number mae) {}

  /** One trip's forecasts, with the names of its stops. */
  record Example(String method, List<String> stops, Fan trip) {}

  static ForecastFigures of(
      SparkSession spark, Run run, Evaluation evaluation, double seenShare, Method fanMethod) {
    About about = About.of(run.manifest());
    return new ForecastFigures(
        about,
        evaluation.trips(),
        evaluation.fits().size(),
        seenShare,
        evaluation.comparisons().stream().map(ForecastFigures::overall).toList(),
        byPeriod(evaluation, about),
        byHorizon(evaluation),
        evaluation
            .fan()
            .map(fan -> new Example(fanMethod.id(), stopNames(spark, run, fan), fan))
            .orElse(null));
  }

  private static Overall overall(Evaluation.Comparison method) {
    return new Overall(
        method.method().id(),
        Rounded.of(method.links(), 3),
        Rounded.of(method.mape(), 3),
        Rounded.of(method.remaining(), 3),
        Rounded.of(method.crps(), 3),
        Rounded.of(method.coverage(), 3));
  }

  /** Only the methods that every fit has, so that all are scored on the same trips. */
  private static List<PeriodScore> byPeriod(Evaluation evaluation, About about) {

    List<PeriodScore> scores = new ArrayList<>();
    for (Evaluation.Comparison comparison : evaluation.comparisons()) {
      Method method = comparison.method();
      evaluation
          .byPeriod(method)
          .forEach(
              (period, sum) ->
                  scores.add(
                      new PeriodScore(
                          period,
                          method.id(),
                          sum.trips(),
                          Rounded.of(sum.linkRmse(), 1),
                          Rounded.of(sum.linkMape(), 3),
                          Rounded.of(sum.remainingRmse(), 1),
                          Rounded.of(sum.crps(), 1),
                          Rounded.of(sum.coverage(), 3))));
    }
    scores.sort(Comparator.comparingInt(score -> about.periodOrder(score.period)));
    return scores;
  }

  private static List<Horizon> byHorizon(Evaluation evaluation) {
    List<Horizon> horizons = new ArrayList<>();
    for (Evaluation.Comparison comparison : evaluation.comparisons()) {
      List<ArrivalErrors.Sums> sums = evaluation.total(comparison.method()).arrivals().byHorizon();
      for (int i = 0; i < sums.size(); i++) {
        if (sums.get(i).arrivals() > 0) {
          horizons.add(
              new Horizon(
                  ArrivalErrors.name(i),
                  comparison.method().id(),
                  sums.get(i).arrivals(),
                  Rounded.of(sums.get(i).mae(), 1)));
        }
      }
    }
    return horizons;
  }

  private static List<String> stopNames(SparkSession spark, Run run, Fan fan) {
    return View.stopNames(
        Objects.requireNonNull(
            LinkRows.patterns(LinkRows.read(spark, run)).get(fan.key().pattern())));
  }
}
