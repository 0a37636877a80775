package io.linkcov.jobs.output.report.city;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The data of the city's map on one day type: one entry in each list for each street link with a
 * place.
 *
 * @param ends the latitude and longitude of its start, and those of its end
 * @param names those of its two stops
 * @param firstSlots its first half hour with a bus, counted from midnight
 * @param means from that half hour on, in seconds. It is 0 where no bus entered the link.
 */
public record CityMap(
    List<double[]> ends,
    List<List<String>> names,
    List<List<String>> routes,
    List<Integer> firstSlots,
    List<int[]> means,
    List<int[]> sds) {

  /** Writes a file for each day type on the executors, and returns the day types that have one. */
  public static List<String> write(Cluster cluster, Run run, List<String> dayTypes, Site site) {
    SparkSession spark = cluster.session();
    Broadcast<Storage> storage = cluster.sharedStorage();
    URI folder = site.folder().toUri();
    Dataset<Row> links =
        run.read(spark, Table.LINKS)
            .filter("metres IS NOT NULL")
            .groupBy("from_stop", "to_stop")
            .agg(
                expr("min(array(from_lat, from_lon, to_lat, to_lon))").as("ends"),
                expr("min(array(coalesce(from_name, from_stop), coalesce(to_name, to_stop)))")
                    .as("names"),
                expr("sort_array(collect_set(route_id))").as("routes"));
    List<String> order = List.copyOf(dayTypes);
    List<String> written =
        run.read(spark, Table.STREET_TIMES)
            .groupBy("from_stop", "to_stop", "day_type")
            .agg(expr("sort_array(collect_list(struct(minute, mean, sd)))").as("times"))
            .join(links, new String[] {"from_stop", "to_stop"})
            .repartition(order.size(), col("day_type"))
            .sortWithinPartitions("day_type", "from_stop", "to_stop")
            .javaRDD()
            .mapPartitions(rows -> Groups.of(rows, row -> row.getAs("day_type")))
            .map(
                rows -> {
                  String dayType = rows.get(0).getAs("day_type");
                  // A day type is the user's text, so its place in the list names the file.
                  new Site(storage.value(), new Path(folder))
                      .writeData("map-" + order.indexOf(dayType), of(rows));
                  return dayType;
                })
            .collect();
    return order.stream().filter(written::contains).toList();
  }

  private static CityMap of(List<Row> streets) {
    CityMap map =
        new CityMap(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    for (Row street : streets) {
      List<Row> times = street.getList(street.fieldIndex("times"));
      int first = slot(times.get(0));
      int[] means = new int[slot(times.get(times.size() - 1)) - first + 1];
      int[] sds = new int[means.length];
      for (Row time : times) {
        means[slot(time) - first] = (int) Math.max(1, Math.round(time.getDouble(1)));
        sds[slot(time) - first] = (int) Math.round(time.getDouble(2));
      }
      map.ends.add(
          street.<Double>getList(street.fieldIndex("ends")).stream()
              .mapToDouble(degrees -> Math.rint(1e5 * degrees) / 1e5)
              .toArray());
      map.names.add(street.getList(street.fieldIndex("names")));
      map.routes.add(street.getList(street.fieldIndex("routes")));
      map.firstSlots.add(first);
      map.means.add(means);
      map.sds.add(sds);
    }
    return map;
  }

  private static int slot(Row time) {
    return time.getInt(0) / LinkProfile.SLOT_MINUTES;
  }
}
