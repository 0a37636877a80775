package io.linkcov.jobs.forecast;

import io.linkcov.align.FitKey;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.TextTable;
import io.linkcov.model.Observation;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import io.linkcov.scoring.Contest;
import io.linkcov.scoring.Method;
import io.linkcov.scoring.Score;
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
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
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

  /** Scores the trips, and writes {@code scores}. */
  public static Evaluation of(Cluster cluster, NewTrips trips, Protocol protocol, Path output) {
    List<FitScores> fits =
        new ArrayList<>(
            trips
                .tally()
                .flatMap(trips.groups(true), (group, notices) -> score(group, protocol, notices))
                .collect());
    fits.sort(Comparator.comparing(FitScores::key));
    trips.write(
        Table.SCORES,
        cluster.context().parallelize(fits.stream().flatMap(Evaluation::rows).toList(), 1),
        output);
    return new Evaluation(fits);
  }

  private static List<FitScores> score(NewTrips.Group group, Protocol protocol, Notices notices) {
    StoredFit fit = group.fit();
    int links = fit.contest().forecaster().links();
    List<Contest.Cut> cuts = new ArrayList<>();
    for (MatchedTrip trip : group.trips()) {
      Observation known = Observation.of(fit.known(trip.trip().spans()));
      Optional<Contest.Cut> cut =
          Contest.Cut.of(
              new TimedTrip(trip.trip().start().toLocalTime(), known),
              Contest.seenLinks(links, protocol.seenShare));
      if (fit.ownTrips() < protocol.minTrainingTrips) {
        trip.note(NoticeCode.NO_FIT, ": its fit has fewer trips than --min-trips", notices);
      } else if (cut.isEmpty() || (protocol.completeOnly && known.spans().size() < links)) {
        trip.note(NoticeCode.NOT_SCORED, "", notices);
      } else {
        cuts.add(cut.get());
      }
    }
    if (cuts.isEmpty()) {
      return List.of();
    }
    Map<Method, Score> scores = new EnumMap<>(Method.class);
    fit.contest()
        .methods()
        .forEach(method -> scores.put(method, fit.contest().score(method, cuts)));
    return List.of(
        new FitScores(
            group.key(), fit.ownTrips(), scores, Fan.of(group, protocol.fanMethod).orElse(null)));
  }

  private static Stream<Row> rows(FitScores fit) {
    return fit.scores.entrySet().stream()
        .map(
            entry -> {
              Score score = entry.getValue();
              boolean anyAlone = score.links() > 0;
              return Keys.row(
                  fit.key,
                  entry.getKey().id(),
                  score.trips(),
                  anyAlone ? score.linkRmse() : null,
                  anyAlone ? score.linkMape() : null,
                  score.remainingRmse(),
                  score.crps(),
                  score.coverage(),
                  fit.trainingTrips);
            });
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
                    fits.stream()
                        .map(fit -> fit.of(method))
                        .reduce(Score.NONE, Score::plus)
                        .coverage()))
        .toList();
  }

  /** A fit with an error of zero, or with none to measure, has no ratio. */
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
            .orElse(0));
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

  public TextTable table() {
    TextTable table =
        new TextTable(
            "method", "link RMSE", "link MAPE", "rest-of-trip RMSE", "CRPS", "90% interval covers");
    for (Comparison row : comparisons()) {
      table.add(
          row.method.id(),
          Text.format("%.3f", row.links),
          Text.format("%.3f", row.mape),
          Text.format("%.3f", row.remaining),
          Text.format("%.3f", row.crps),
          Text.format("%.1f%%", 100 * row.coverage));
    }
    return table;
  }
}
