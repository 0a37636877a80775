package io.linkcov.jobs.output.report.city;

import io.linkcov.jobs.output.report.site.Part;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.pattern.PatternId;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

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

  /** The rows of {@code links} whose two stops have a place, in the order of patterns and links. */
  static List<Row> placed(List<Row> links) {
    return links.stream()
        .filter(link -> link.getAs("metres") != null)
        .sorted(
            Comparator.comparing(Keys::pattern).thenComparing(link -> link.<Integer>getAs("link")))
        .toList();
  }

  /**
   * One executor streams the features to the file, with one pattern's figures in memory at a time.
   */
  public static void write(Cluster cluster, Run run, List<Row> allLinks, Site site) {
    Broadcast<Storage> storage = cluster.sharedStorage();
    URI file = new Path(site.folder(), "links.geojson").toUri();
    Map<PatternId, List<Row>> links =
        placed(allLinks).stream().collect(Collectors.groupingBy(Keys::pattern));
    List<String> columns = new ArrayList<>(List.of("link", "own_trips_alone"));
    FIGURES.forEach(figure -> columns.add(figure.name()));
    // A pattern's links come as one more list, so that one without a fit is there too.
    JavaRDD<List<Row>> fits =
        run.rows(cluster.session(), Table.LINK_TIMES, columns)
            .filter(row -> row.getAs("mean") != null)
            .mapPartitions(rows -> Groups.of(rows, Keys::pattern));
    cluster
        .context()
        .parallelize(List.copyOf(links.values()), 1)
        .union(fits)
        .keyBy(rows -> Keys.pattern(rows.get(0)))
        .repartitionAndSortWithinPartitions(new HashPartitioner(1))
        .foreachPartition(
            sorted -> {
              try (Writer out =
                  new BufferedWriter(
                      new OutputStreamWriter(
                          storage.value().create(new Path(file)), StandardCharsets.UTF_8))) {
                out.write("{\"type\":\"FeatureCollection\",\"features\":[");
                String before = "\n";
                for (var patterns = Groups.of(sorted, Tuple2::_1); patterns.hasNext(); ) {
                  for (Feature feature :
                      features(
                          patterns.next().stream().flatMap(rows -> rows._2().stream()).toList())) {
                    out.write(before + Json.compact(feature));
                    before = ",\n";
                  }
                }
                out.write("\n]}\n");
              }
            });
  }

  /** Takes one pattern's rows of both tables. */
  private static List<Feature> features(List<Row> rows) {
    Map<Boolean, List<Row>> byTable =
        rows.stream()
            .collect(
                Collectors.partitioningBy(
                    row -> List.of(row.schema().fieldNames()).contains("period")));
    Map<Integer, List<Row>> fits =
        byTable.getOrDefault(true, List.of()).stream()
            .sorted(Comparator.comparing(Keys::of))
            .collect(Collectors.groupingBy(fit -> fit.<Integer>getAs("link")));
    return byTable.getOrDefault(false, List.of()).stream()
        .map(link -> feature(link, fits.getOrDefault(link.<Integer>getAs("link"), List.of())))
        .toList();
  }

  record Line(String type, List<List<Double>> coordinates) {}

  record Feature(String type, Line geometry, Map<String, @Nullable Object> properties) {}

  private static Feature feature(Row row, List<Row> fits) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    NAMING.forEach(name -> properties.put(name, row.getAs(name)));
    properties.put("metres", Rounded.of(row.getAs("metres"), 0));
    for (Part.Measure figure : FIGURES) {
      properties.put(figure.name(), Rounded.of(overall(fits, figure.name()), figure.decimals()));
    }
    for (Row fit : fits) {
      FIGURES.forEach(
          figure ->
              properties.put(
                  Keys.of(fit).dayType() + "_" + Keys.of(fit).period() + "_" + figure.name(),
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
        int weight = Math.max(1, fit.<Integer>getAs("own_trips_alone"));
        sum += weight * value;
        trips += weight;
      }
    }
    return sum / trips;
  }
}
