package io.linkcov.jobs.forecast;

import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.analysis.conditional.Mixture;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.HistoricalAverage;
import io.linkcov.experiments.scoring.TripUnderWay;
import io.linkcov.forecasts.MatchedTrip;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Span;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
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
 * @param basis what each link rests on, from the first on
 */
record StoredFit(ForecastComparison comparison, int ownTrips, List<Provenance> basis)
    implements Serializable {
  /** Enough for the mean and spread of the paper's forecast. */
  private static final int MOST_DRAWS = 100;

  static JavaPairRDD<FitKey, StoredFit> read(
      SparkSession spark,
      Run run,
      Broadcast<Network> patterns,
      Set<String> routes,
      boolean withDraws) {
    Function<Table, Dataset<Row>> table =
        name -> run.read(spark, name).filter(functions.col("route_id").isin(routes.toArray()));
    String[] key = Table.KEY.toArray(String[]::new);
    Dataset<Row> means =
        table
            .apply(Table.TIME_OF_DAY)
            .groupBy(Keys.columns())
            .agg(functions.expr("collect_list(struct(minute, link, mean, net_mean))").as("means"));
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
        .mapToPair(
            row ->
                new Tuple2<>(Keys.of(row), of(row, patterns.value().pattern(Keys.pattern(row)))));
  }

  private static StoredFit of(Row row, StopPattern pattern) {
    HistoricalAverage average =
        new HistoricalAverage(numbers(row, "historical_mean"), numbers(row, "historical_sd"));
    int links = average.means().length;
    Set<Integer> unseen =
        row.<Row>getList(row.fieldIndex("means")).stream()
            .filter(at -> at.isNullAt(2))
            .map(at -> at.getInt(1))
            .collect(Collectors.toSet());
    Forecaster forecaster = forecaster(row, "", average);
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
    // A run of the first release has neither a basis nor any word of the other buses.
    boolean early = row.isNullAt(row.fieldIndex("link_basis"));
    RouteModel model =
        early ? RouteModel.alone(forecaster, pattern.stops()) : withTraffic(forecaster, row);
    RouteModel net =
        row.isNullAt(row.fieldIndex("net_covariance"))
            ? null
            : withTraffic(forecaster(row, "net_", average), row);
    List<Provenance> basis =
        early
            ? IntStream.rangeClosed(1, links)
                .mapToObj(link -> unseen.contains(link) ? Provenance.NOTHING : Provenance.OWN_TRIPS)
                .toList()
            : row.<String>getList(row.fieldIndex("link_basis")).stream()
                .map(Provenance::of)
                .toList();
    return new StoredFit(
        new ForecastComparison(model, average, new Mixture(parts), net),
        row.getInt(row.fieldIndex("own_trips")),
        basis);
  }

  /** Takes what the names of its columns start with. */
  private static Forecaster forecaster(Row row, String prefix, HistoricalAverage average) {
    int links = average.means().length;
    Map<LocalTime, double[]> byTime = new HashMap<>();
    for (Row at : row.<Row>getList(row.fieldIndex("means"))) {
      double[] mean =
          byTime.computeIfAbsent(
              LocalTime.MIDNIGHT.plusMinutes(at.getInt(0)), time -> average.means().clone());
      int column = at.fieldIndex(prefix + "mean");
      if (!at.isNullAt(column)) {
        mean[at.getInt(1) - 1] = at.getDouble(column);
      }
    }
    Map<LocalTime, Vector> means = new HashMap<>();
    byTime.forEach((time, mean) -> means.put(time, Vectors.dense(mean)));
    return Forecaster.of(
        means,
        Matrices.dense(links, links, numbers(row, prefix + "covariance")),
        Vectors.dense(numbers(row, prefix + "skew")));
  }

  private static RouteModel withTraffic(Forecaster forecaster, Row row) {
    return RouteModel.of(
        forecaster,
        row.getList(row.fieldIndex("street_stops")),
        Vectors.dense(numbers(row, "traffic_weights")),
        Vectors.dense(numbers(row, "persistence")));
  }

  private static double[] numbers(Row row, String column) {
    return row.<Double>getList(row.fieldIndex(column)).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The last link, going on from the given one, that can be forecast. */
  int lastKnownLink(int from) {
    int last = from - 1;
    while (last < basis.size() && basis.get(last) != Provenance.NOTHING) {
      last++;
    }
    return last;
  }

  /** What a forecast is told of a trip. */
  TripUnderWay sighting(MatchedTrip trip) {
    return new TripUnderWay(
        trip.trip().start().toLocalTime(),
        known(trip.trip().spans()),
        trip.nextLink(),
        trip.lastSeen().toInstant(),
        Optional.ofNullable(trip.waits())
            .map(waits -> new TripUnderWay.Timetabled(known(trip.trip().net().spans()), waits)));
  }

  /** A span on a link that the fit knows nothing of would only mislead it. */
  List<Span> known(List<Span> spans) {
    return spans.stream()
        .filter(span -> span.lastLink() <= lastKnownLink(span.firstLink()))
        .toList();
  }
}
