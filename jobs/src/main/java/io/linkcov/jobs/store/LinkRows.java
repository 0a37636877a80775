package io.linkcov.jobs.store;

import io.linkcov.records.visit.Place;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The rows of {@code links}. */
public final class LinkRows {
  private LinkRows() {}

  /** Takes each stop's place by its id, where that is known. */
  public static List<Row> rows(StopPattern pattern, Map<String, Place> places) {
    PatternId id = pattern.id();
    List<Row> rows = new ArrayList<>();
    for (int link = 1; link <= pattern.links(); link++) {
      Place from = places.get(pattern.stops().get(link - 1));
      Place to = places.get(pattern.stops().get(link));
      rows.add(
          Keys.row(
              id,
              link,
              pattern.stops().get(link - 1),
              pattern.stops().get(link),
              name(pattern, link - 1),
              name(pattern, link),
              pattern.byDepartures() ? "departure" : "arrival",
              from == null ? null : from.latitude(),
              from == null ? null : from.longitude(),
              to == null ? null : to.latitude(),
              to == null ? null : to.longitude(),
              from == null || to == null ? null : from.metresTo(to)));
    }
    return rows;
  }

  private static @Nullable String name(StopPattern pattern, int stop) {
    String name = pattern.names().get(stop);
    return name.isEmpty() ? null : name;
  }

  /** A city's links are few enough for the driver. */
  public static List<Row> read(SparkSession spark, Run run) {
    return run.read(spark, Table.LINKS).collectAsList();
  }

  public static Map<PatternId, StopPattern> patterns(List<Row> links) {
    Map<PatternId, StopPattern> patterns = new HashMap<>();
    links.stream()
        .sorted(Comparator.comparingInt(row -> row.getInt(3)))
        .collect(Collectors.groupingBy(Keys::pattern))
        .forEach(
            (id, rows) ->
                patterns.put(
                    id,
                    new StopPattern(
                        id,
                        new StopOrder(chain(rows, 4)),
                        chain(rows, 6),
                        rows.get(0).getString(8).equals("departure"))));
    return patterns;
  }

  /** The places of the stops that have one, by their ids. */
  public static Map<String, Place> places(List<Row> links) {
    Map<String, Place> places = new HashMap<>();
    for (Row link : links) {
      for (String end : List.of("from", "to")) {
        if (link.getAs(end + "_lat") != null) {
          places.put(
              link.getAs(end + "_stop"),
              new Place(link.<Double>getAs(end + "_lat"), link.<Double>getAs(end + "_lon")));
        }
      }
    }
    return places;
  }

  /** The first link's "from" column, and then each link's "to" column, which follows it. */
  private static List<String> chain(List<Row> links, int from) {
    return Stream.concat(
            Stream.of(text(links.get(0), from)), links.stream().map(row -> text(row, from + 1)))
        .toList();
  }

  private static String text(Row row, int column) {
    return row.isNullAt(column) ? "" : row.getString(column);
  }

  public static Network network(SparkSession spark, Run run) {
    return new Network(patterns(read(spark, run)).values());
  }
}
