package io.linkcov.jobs.forecast;

import io.linkcov.align.FitKey;
import io.linkcov.analysis.Forecaster;
import io.linkcov.conditional.Gaussian;
import io.linkcov.conditional.Mixture;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Span;
import io.linkcov.scoring.Contest;
import io.linkcov.scoring.HistoricalAverage;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/**
 * What a run holds for forecasting one fit's trips.
 *
 * @param unseenLinks those that no trip of the fit covered, for which nothing can be said
 */
public record StoredFit(Contest contest, int ownTrips, NavigableSet<Integer> unseenLinks)
    implements Serializable {
  /** Enough for the mean and spread of the paper's forecast. */
  private static final int MOST_DRAWS = 100;

  static JavaPairRDD<FitKey, StoredFit> read(
      SparkSession spark, Run run, Set<String> routes, boolean withDraws) {
    Function<Table, Dataset<Row>> table =
        name -> run.read(spark, name).filter(functions.col("route_id").isin(routes.toArray()));
    String[] key = Table.KEY.toArray(String[]::new);
    Dataset<Row> means =
        table
            .apply(Table.TIME_OF_DAY)
            .groupBy(Keys.columns())
            .agg(functions.expr("collect_list(struct(minute, link, mean))").as("means"));
    Dataset<Row> draws =
        table
            .apply(Table.DRAWS)
            .filter(functions.lit(withDraws))
            .groupBy(Keys.columns())
            .agg(
                functions
                    .expr("sort_array(collect_list(struct(chain, draw, mean, covariance)))")
                    .as("draws"));
    return table
        .apply(Table.FORECAST_MODELS)
        .join(table.apply(Table.FITS), key)
        .join(means, key)
        .join(draws, key, "left")
        .javaRDD()
        .mapToPair(row -> new Tuple2<>(Keys.of(row), of(row)));
  }

  private static StoredFit of(Row row) {
    HistoricalAverage average =
        new HistoricalAverage(numbers(row, "historical_mean"), numbers(row, "historical_sd"));
    int links = average.means().length;
    NavigableSet<Integer> unseen = new TreeSet<>();
    Map<LocalTime, double[]> byTime = new HashMap<>();
    for (Row at : row.<Row>getList(row.fieldIndex("means"))) {
      double[] mean =
          byTime.computeIfAbsent(
              LocalTime.MIDNIGHT.plusMinutes(at.getInt(0)), time -> average.means().clone());
      if (at.isNullAt(2)) {
        unseen.add(at.getInt(1));
      } else {
        mean[at.getInt(1) - 1] = at.getDouble(2);
      }
    }
    Map<LocalTime, Vector> means = new HashMap<>();
    byTime.forEach((time, mean) -> means.put(time, Vectors.dense(mean)));
    Forecaster forecaster =
        Forecaster.of(
            means,
            Matrices.dense(links, links, numbers(row, "covariance")),
            Vectors.dense(numbers(row, "skew")));
    List<Row> draws =
        row.isNullAt(row.fieldIndex("draws")) ? List.of() : row.getList(row.fieldIndex("draws"));
    int count = Math.min(MOST_DRAWS, draws.size());
    List<Gaussian> parts =
        IntStream.range(0, count)
            .mapToObj(i -> draws.get((int) ((long) i * draws.size() / count)))
            .map(
                draw ->
                    Gaussian.of(
                        Vectors.dense(numbers(draw, "mean")),
                        Matrices.dense(links, links, numbers(draw, "covariance"))))
            .toList();
    return new StoredFit(
        new Contest(forecaster, average, new Mixture(parts)),
        row.getInt(row.fieldIndex("own_trips")),
        unseen);
  }

  private static double[] numbers(Row row, String column) {
    return row.<Double>getList(row.fieldIndex(column)).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The last link, going on from the given one, that can be forecast. */
  int lastKnownLink(int from) {
    Integer unseen = unseenLinks.ceiling(from);
    return unseen == null ? contest.forecaster().links() : unseen - 1;
  }

  /** A span on a link that the fit knows nothing of would only mislead it. */
  List<Span> known(List<Span> spans) {
    return spans.stream()
        .filter(span -> span.lastLink() <= lastKnownLink(span.firstLink()))
        .toList();
  }
}
