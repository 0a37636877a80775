package io.linkcov.jobs.output.report.city;

import static org.apache.spark.sql.functions.expr;

import io.linkcov.jobs.output.report.site.Part;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code links.geojson}: each link whose two stops have a place, as a line with its figures
 * (RFC 7946).
 */
public final class LinkFeatures {
  private static final List<String> NAMING =
      List.of(
          "route_id",
          "direction",
          "pattern",
          "link",
          "from_stop",
          "to_stop",
          "from_name",
          "to_name");

  /** Each figure, and the decimals that it gets. */
  private static final List<Part.Measure> FIGURES =
      List.of(
          new Part.Measure("mean", 1),
          new Part.Measure("sd", 1),
          new Part.Measure("variance_share", 3));

  private LinkFeatures() {}

  /** One executor streams the rows to the file, so no list of them is ever in memory. */
  public static void write(Cluster cluster, Run run, Site site) {
    SparkSession spark = cluster.session();
    Broadcast<Storage> storage = cluster.sharedStorage();
    URI file = new Path(site.folder(), "links.geojson").toUri();
    String[] link = NAMING.subList(0, 4).toArray(String[]::new);
    Dataset<Row> figures =
        run.read(spark, Table.LINK_TIMES)
            .filter("mean IS NOT NULL")
            .groupBy("route_id", "direction", "pattern", "link")
            .agg(
                expr("sort_array(collect_list(struct(day_type, period, own_trips_alone, mean, sd,"
                        + " variance_share)))")
                    .as("fits"));
    run.read(spark, Table.LINKS)
        .filter("metres IS NOT NULL")
        .join(figures, link, "left")
        .repartition(1)
        .sortWithinPartitions("route_id", "direction", "pattern", "link")
        .javaRDD()
        .foreachPartition(
            rows -> {
              try (Writer out =
                  new BufferedWriter(
                      new OutputStreamWriter(
                          storage.value().create(new Path(file)), StandardCharsets.UTF_8))) {
                out.write("{\"type\":\"FeatureCollection\",\"features\":[\n");
                while (rows.hasNext()) {
                  out.write(Json.compact(feature(rows.next())));
                  out.write(rows.hasNext() ? ",\n" : "\n");
                }
                out.write("]}\n");
              }
            });
  }

  record Line(String type, List<List<Double>> coordinates) {}

  record Feature(String type, Line geometry, Map<String, @Nullable Object> properties) {}

  private static Feature feature(Row row) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    NAMING.forEach(name -> properties.put(name, row.getAs(name)));
    properties.put("metres", Rounded.of(row.getAs("metres"), 0));
    List<Row> fits =
        row.isNullAt(row.fieldIndex("fits")) ? List.of() : row.getList(row.fieldIndex("fits"));
    for (Part.Measure figure : FIGURES) {
      properties.put(figure.name(), Rounded.of(overall(fits, figure.name()), figure.decimals()));
    }
    for (Row fit : fits) {
      FIGURES.forEach(
          figure ->
              properties.put(
                  fit.getString(0) + "_" + fit.getString(1) + "_" + figure.name(),
                  Rounded.of(fit.getAs(figure.name()), figure.decimals())));
    }
    return new Feature(
        "Feature",
        new Line(
            "LineString",
            List.of(
                List.of(row.<Double>getAs("from_lon"), row.<Double>getAs("from_lat")),
                List.of(row.<Double>getAs("to_lon"), row.<Double>getAs("to_lat")))),
        properties);
  }

  /**
   * The mean over the fits, by their trips. One that has the link only in sums counts as one trip.
   */
  private static double overall(List<Row> fits, String figure) {
    double sum = 0;
    double trips = 0;
    for (Row fit : fits) {
      Double value = fit.getAs(figure);
      if (value != null) {
        sum += Math.max(1, fit.getInt(2)) * value;
        trips += Math.max(1, fit.getInt(2));
      }
    }
    return sum / trips;
  }
}
