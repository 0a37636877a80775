package io.linkcov.jobs.experiments.paper;

import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.forecast.Evaluation;
import io.linkcov.jobs.forecast.Fan;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.align.ServiceCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * The paper's Cases 2 and 3 on a user's logs.
 *
 * @param borrowing the run with the trips of other routes
 * @param alone the run without
 * @param evaluation the forecasts of the later dates, where the logs have enough dates to hold some
 *     out
 */
public record RealCases(Run borrowing, Run alone, Optional<Evaluation> evaluation) {
  /** The paper trains on six weekdays and tests on five. */
  private static final double TRAINING_SHARE = 0.55;

  /** The last date to train on: part of the way through the dates of the commonest day type. */
  public static LocalDate lastTrainingDate(Manifest prepared, ServiceCalendar calendar) {
    List<LocalDate> dates =
        prepared.dates().trips().keySet().stream()
            .map(LocalDate::parse)
            .sorted()
            .collect(Collectors.groupingBy(calendar::dayType, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    return dates.size() < 2
        ? LocalDate.parse(prepared.dates().to())
        : dates.get((int) Math.round(TRAINING_SHARE * dates.size()) - 1);
  }

  /** The route with the most trips of its own. */
  public static String busiestRoute(SparkSession spark, Run prepared) {
    return prepared
        .read(spark, Table.OBSERVATIONS)
        .filter("NOT borrowed")
        .groupBy("route_id")
        .count()
        .orderBy(functions.desc("count"), functions.asc("route_id"))
        .first()
        .getString(0);
  }

  public void write(SparkSession spark, Sheets sheets) {
    List<List<Object>> periods = new ArrayList<>();
    periods.add(
        List.of(
            "route",
            "direction",
            "pattern",
            "day_type",
            "period",
            "borrowing",
            "own",
            "borrowed",
            "nonzero_pairs",
            "strong_pairs",
            "mean_interval_width"));
    List<Row> rows =
        summary(spark, borrowing, true)
            .union(summary(spark, alone, false))
            .orderBy("route_id", "direction", "pattern", "day_type", "period", "borrowing")
            .collectAsList();
    rows.forEach(row -> periods.add(IntStream.range(0, row.size()).mapToObj(row::get).toList()));
    sheets.show("Case 2: each period, with and without borrowing", "case2-periods.csv", 3, periods);
    evaluation.ifPresentOrElse(
        scores -> forecasts(scores, sheets),
        () ->
            sheets
                .terminal()
                .warn(
                    "Case 3 is left out: it needs two dates of one day type, one to train on and"
                        + " one to test on."));
  }

  private static Dataset<Row> summary(SparkSession spark, Run run, boolean borrowing) {
    Dataset<Row> pairs =
        run.read(spark, Table.CORRELATIONS)
            .filter("correlation IS NOT NULL")
            .groupBy(Keys.columns())
            .agg(
                functions.expr("count_if(nonzero)"),
                functions.expr("count_if(strength = 'strong')"),
                functions.expr("avg(correlation_hi - correlation_lo)"));
    return run.read(spark, Table.FITS)
        .selectExpr(
            "route_id",
            "direction",
            "pattern",
            "day_type",
            "period",
            borrowing + " AS borrowing",
            "own_trips",
            "borrowed_trips")
        .join(pairs, Table.KEY.toArray(String[]::new));
  }

  private static void forecasts(Evaluation evaluation, Sheets sheets) {
    List<List<Object>> scores =
        new ArrayList<>(List.of(List.of("period", "method", "trips", "link_rmse", "link_mape")));
    for (Method method : Method.values()) {
      evaluation
          .byPeriod(method)
          .forEach(
              (period, score) -> {
                if (score.links() > 0) {
                  scores.add(
                      List.of(
                          period, method.id(), score.trips(), score.linkRmse(), score.linkMape()));
                }
              });
    }
    scores.subList(1, scores.size()).sort(Comparator.comparing(row -> row.get(0).toString()));
    sheets.show(
        "Case 3: the later links, forecast from the first 55%", "case3-scores.csv", 3, scores);
    evaluation.fan().ifPresent(fan -> fan(fan, sheets));
  }

  private static void fan(Fan fan, Sheets sheets) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("links_seen", "mean", "p05", "p50", "p95", "actual")));
    for (Fan.Step step : fan.steps()) {
      int last = step.mean().length - 1;
      Double actual = Objects.requireNonNull(fan.actual().get(fan.actual().size() - 1));
      rows.add(
          List.of(
              step.seenLinks(),
              step.mean()[last],
              step.p05()[last],
              step.p50()[last],
              step.p95()[last],
              actual));
    }
    String title =
        Text.format(
            "Case 3: the whole time of trip %s on %s, as more links are seen",
            Text.quote(fan.tripId()), fan.serviceDate());
    sheets.show(title, "case3-trip.csv", 0, rows);
  }
}
