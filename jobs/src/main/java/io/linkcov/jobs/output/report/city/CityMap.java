package io.linkcov.jobs.output.report.city;

import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;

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

  /** A street link by the ids of its stops. */
  private record Street(String from, String to) implements Serializable {
    static final Comparator<Street> ORDER =
        Comparator.comparing(Street::from).thenComparing(Street::to);

    static Street of(Row row) {
      return new Street(row.getAs("from_stop"), row.getAs("to_stop"));
    }
  }

  private record Drawn(double[] ends, List<String> names, SortedSet<String> routes)
      implements Serializable {
    static Drawn of(Row link) {
      return new Drawn(
          Stream.of("from_lat", "from_lon", "to_lat", "to_lon")
              .mapToDouble(column -> Math.rint(1e5 * link.<Double>getAs(column)) / 1e5)
              .toArray(),
          Stream.of("from", "to")
              .map(
                  end ->
                      Objects.requireNonNullElse(
                          link.<String>getAs(end + "_name"), link.<String>getAs(end + "_stop")))
              .toList(),
          new TreeSet<>());
    }
  }

  /** One street's half hours on one day type, or some of them. */
  private record Times(Street street, String dayType, int[] means, int[] sds)
      implements Serializable {
    Times with(Times other) {
      Arrays.setAll(means, slot -> Math.max(means[slot], other.means[slot]));
      Arrays.setAll(sds, slot -> Math.max(sds[slot], other.sds[slot]));
      return this;
    }
  }

  /** Writes a file for each day type on the executors, and returns the day types that have one. */
  public static List<String> write(
      Cluster cluster, Run run, List<Row> links, List<String> dayTypes, Site site) {
    Broadcast<Storage> storage = cluster.sharedStorage();
    URI folder = site.folder().toUri();
    Map<Street, Drawn> placed = new HashMap<>();
    for (Row link : LinkFeatures.placed(links)) {
      placed
          .computeIfAbsent(Street.of(link), any -> Drawn.of(link))
          .routes
          .add(link.getAs("route_id"));
    }
    Broadcast<Map<Street, Drawn>> streets = cluster.context().broadcast(placed);
    List<String> order = List.copyOf(dayTypes);
    List<String> written =
        run.read(cluster.session(), Table.STREET_TIMES)
            .javaRDD()
            .mapPartitions(CityMap::times)
            .filter(
                times -> order.contains(times.dayType) && streets.value().containsKey(times.street))
            .groupBy(Times::dayType, order.size())
            .map(
                day -> {
                  // A day type is the user's text, so its place in the list names the file.
                  new Site(storage.value(), new Path(folder))
                      .writeData("map-" + order.indexOf(day._1()), of(day._2(), streets.value()));
                  return day._1();
                })
            .collect();
    return order.stream().filter(written::contains).toList();
  }

  private static Iterator<Times> times(Iterator<Row> rows) {
    Map<List<Object>, Times> all = new HashMap<>();
    rows.forEachRemaining(
        row -> {
          Street street = Street.of(row);
          String dayType = row.getAs("day_type");
          Times times =
              all.computeIfAbsent(
                  List.of(street, dayType),
                  any ->
                      new Times(
                          street, dayType, new int[LinkProfile.SLOTS], new int[LinkProfile.SLOTS]));
          int slot = row.<Integer>getAs("minute") / LinkProfile.SLOT_MINUTES;
          times.means[slot] = (int) Math.max(1, Math.round(row.<Double>getAs("mean")));
          times.sds[slot] = (int) Math.round(row.<Double>getAs("sd"));
        });
    return all.values().iterator();
  }

  private static CityMap of(Iterable<Times> parts, Map<Street, Drawn> placed) {
    SortedMap<Street, Times> streets = new TreeMap<>(Street.ORDER);
    parts.forEach(part -> streets.merge(part.street, part, Times::with));
    CityMap map =
        new CityMap(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    streets.forEach(
        (street, times) -> {
          Drawn drawn = Objects.requireNonNull(placed.get(street));
          int[] served =
              IntStream.range(0, times.means.length)
                  .filter(slot -> times.means[slot] > 0)
                  .toArray();
          int end = served[served.length - 1] + 1;
          map.ends.add(drawn.ends);
          map.names.add(drawn.names);
          map.routes.add(List.copyOf(drawn.routes));
          map.firstSlots.add(served[0]);
          map.means.add(Arrays.copyOfRange(times.means, served[0], end));
          map.sds.add(Arrays.copyOfRange(times.sds, served[0], end));
        });
    return map;
  }
}
