package io.linkcov.jobs.forecast;

import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.experiments.scoring.Score;
import io.linkcov.experiments.scoring.TripUnderWay;
import io.linkcov.forecasts.CutTrip;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.align.FitKey;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts scored on trips whose later links were hidden.
 *
 * @param fits each scored fit, by key
 */
public record Evaluation(List<FitScores> fits) {
  /**
   * Which trips are scored, and how much of each is shown.
   *
   * @param fanMethod the method whose forecast of one trip is kept for a figure
   */
  public record Protocol(
      double seenShare, boolean completeOnly, int minTrainingTrips, Method fanMethod)
      implements Serializable {}

  /** One fit's scores, and one of its trips for a figure. */
  public record FitScores(
      FitKey key, int trainingTrips, Map<Method, Score> scores, @Nullable Fan fan)
      implements Serializable {
    public Score of(Method method) {
      return scores.getOrDefault(method, Score.NONE);
    }
  }

  /**
   * One method over all fits. Its errors are geometric means of its own over the historical
   * average's.
   *
   * @param coverage over all trips together
   */
  public record Comparison(
      Method method, double links, double mape, double remaining, double crps, double coverage) {}

  /** Scores the trips, and writes {@code scores} and {@code arrival_scores}. */
  public static Evaluation of(Cluster cluster, NewTrips trips, Protocol protocol, Path output) {
    List<FitScores> fits =
        new ArrayList<>(
            trips
                .tally()
                .flatMap(
                    trips.fits().of(trips.cut(protocol.seenShare), CutTrip::seen, true),
                    (group, notices) -> score(group, protocol, notices))
                .collect());
    fits.sort(Comparator.comparing(FitScores::key));
    JavaRDD<FitScores> scored = cluster.context().parallelize(fits, 1);
    trips.write(Table.SCORES, scored.flatMap(fit -> ScoreRows.ofFit(fit).iterator()), output);
    trips.write(
        Table.ARRIVAL_SCORES, scored.flatMap(fit -> ScoreRows.ofArrivals(fit).iterator()), output);
    return new Evaluation(fits);
  }

  private static List<FitScores> score(
      FitGroup<CutTrip> group, Protocol protocol, Notices notices) {
    StoredFit fit = group.fit();
    ForecastComparison comparison = fit.comparison();
    Map<Method, Score> scores = new EnumMap<>(Method.class);
    for (CutTrip trip : group.trips()) {
      int lastKnown = fit.lastKnownLink(trip.seen().nextLink());
      List<Span> ahead =
          trip.ahead().stream().filter(span -> span.lastLink() <= lastKnown).toList();
      if (fit.ownTrips() < protocol.minTrainingTrips) {
        trip.seen().note(NoticeCode.NO_FIT, ": its fit has fewer trips than --min-trips", notices);
      } else if (ahead.isEmpty()
          || (protocol.completeOnly
              && !(trip.complete() && fit.lastKnownLink(1) == comparison.links()))) {
        trip.seen().note(NoticeCode.NOT_SCORED, "", notices);
      } else {
        TripUnderWay seen = fit.sighting(trip.seen());
        for (Method method : comparison.methods()) {
          scores.merge(
              method,
              Score.of(comparison.forecast(method, seen, group.traffic()), ahead),
              Score::plus);
        }
      }
    }
    return scores.isEmpty()
        ? List.of()
        : List.of(
            new FitScores(
                group.key(),
                fit.ownTrips(),
                scores,
                Fan.of(group, protocol.fanMethod).orElse(null)));
  }

  public int trips() {
    return fits.stream().mapToInt(fit -> fit.of(Method.DEFAULT).trips()).sum();
  }

  /** The methods that every fit has. */
  public List<Comparison> comparisons() {
    return Arrays.stream(Method.values())
        .filter(
            method ->
                !fits.isEmpty() && fits.stream().allMatch(fit -> fit.scores.containsKey(method)))
        .map(
            method ->
                new Comparison(
                    method,
                    ratio(method, Score::linkRmse),
                    ratio(method, Score::linkMape),
                    ratio(method, Score::remainingRmse),
                    ratio(method, Score::crps),
                    total(method).coverage()))
        .toList();
  }

  /** One method's errors over all trips. */
  public Score total(Method method) {
    return fits.stream().map(fit -> fit.of(method)).reduce(Score.NONE, Score::plus);
  }

  /**
   * A fit with an error of zero, or with none to measure, has no ratio. NaN where no fit has one.
   */
  private double ratio(Method method, ToDoubleFunction<Score> error) {
    return Math.exp(
        fits.stream()
            .mapToDouble(
                fit ->
                    Math.log(
                        error.applyAsDouble(fit.of(method))
                            / error.applyAsDouble(fit.of(Method.HISTORICAL_AVERAGE))))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** One method's errors over all trips of each period. */
  public SortedMap<String, Score> byPeriod(Method method) {
    return fits.stream()
        .collect(
            Collectors.toMap(
                fit -> fit.key.period(), fit -> fit.of(method), Score::plus, TreeMap::new));
  }

  /** The fan of the fit with the most scored trips. */
  public Optional<Fan> fan() {
    return fits.stream()
        .filter(fit -> fit.fan != null)
        .max(Comparator.comparingInt(fit -> fit.of(Method.DEFAULT).trips()))
        .map(FitScores::fan);
  }
}
