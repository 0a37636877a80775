package io.linkcov.jobs.output.report.site;

import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What a route's page takes from each large table. All parts have the same shape, so that one
 * shuffle brings a view's rows together: the key, the part, a rank, some texts and some numbers.
 */
public enum Part {
  LINKS(Table.LINK_TIMES, "link", "mean:1 mean_lo:1 mean_hi:1 sd:1 trips_alone:0 variance_share:3"),
  PAIRS(
      Table.CORRELATIONS,
      "shiftleft(bigint(link_a), 32) + link_b",
      "correlation:2 correlation_lo:2 correlation_hi:2 correlation_shrunk:2 chance_real:2"
          + " nonzero:0 trips_together:0 correlation_beyond_clock:2 chance_beyond_clock:2"),
  JOURNEYS(
      Table.JOURNEY_TIMES,
      "shiftleft(bigint(first_link), 32) + last_link",
      "mean:0 sd:2 sd_if_independent:2 p05:0 p50:0 p85:0 p95:0"),
  TIME_OF_DAY(Table.TIME_OF_DAY, "shiftleft(bigint(minute), 32) + link", "minute:0 mean:1"),
  SPREAD(
      Table.SPREAD,
      "0",
      "sd:0 share_clock:2 share_street:2 share_bus:2 widening:2 widening_lo:3 widening_hi:2"
          + " whole_trips:0 dates:0"),
  RUNNING_TIMES(
      Table.RUNNING_TIMES,
      "shiftleft(bigint(minute), 32) + shiftleft(first_link, 16) + last_link",
      "minute:0 first_link:0 last_link:0 p50:0 p85:0 p95:0 scheduled:0 share_within_schedule:2"),
  PUNCTUALITY(Table.PUNCTUALITY, "link", "link:0 trips:0 early:3 on_time:3 late:3"),
  PUNCTUALITY_BY_HOUR(
      Table.PUNCTUALITY_BY_HOUR, "hour", "hour:0 visits:0 early:3 on_time:3 late:3"),
  TRACES(
      Table.TRACES,
      "shiftleft(bigint(link_a), 32) + link_b",
      "array(reason)",
      "concat(array(double(link_a), double(link_b), double(chains)), draws)"),
  /** In an order that is as good as random, so that the first few are a sample. */
  TRIPS(
      Table.OBSERVATIONS,
      "xxhash64(source_route_id, trip_id, string(start_time))",
      "array(source_route_id, string(borrowed), string(start_time))",
      "concat(CAST(spans.first_link AS ARRAY<DOUBLE>), CAST(spans.last_link AS ARRAY<DOUBLE>),"
          + " spans.seconds)");

  /** A column of the table, and the decimals that a page gets of it. */
  public record Measure(String name, int decimals) {}

  private final Table table;
  private final String rank;
  private final String texts;
  private final String numbers;
  private final String measures;

  /** A part that is plain columns, each given as {@code name:decimals}. */
  Part(Table table, String rank, String measures) {
    this.table = table;
    this.rank = rank;
    this.measures = measures;
    texts = "CAST(array() AS ARRAY<STRING>)";
    numbers =
        parse(measures).stream()
            .map(measure -> "double(" + measure.name + ")")
            .collect(Collectors.joining(", ", "array(", ")"));
  }

  Part(Table table, String rank, String texts, String numbers) {
    this.table = table;
    this.rank = rank;
    this.texts = texts;
    this.numbers = numbers;
    measures = "";
  }

  private static List<Measure> parse(String measures) {
    return Arrays.stream(measures.split(" ", -1))
        .map(measure -> measure.split(":", 2))
        .map(parts -> new Measure(parts[0], Integer.parseInt(parts[1])))
        .toList();
  }

  public List<Measure> measures() {
    return parse(measures);
  }

  public Dataset<Row> read(SparkSession spark, Run run) {
    List<String> columns = new ArrayList<>(Table.KEY);
    columns.add("'" + name() + "' AS part");
    columns.add("bigint(" + rank + ") AS rank");
    columns.add(texts + " AS texts");
    columns.add(numbers + " AS numbers");
    return run.read(spark, table).selectExpr(columns.toArray(String[]::new));
  }

  public static Part of(Row row) {
    return valueOf(row.getString(Table.KEY.size()));
  }

  public static List<String> texts(Row row) {
    return row.getList(Table.KEY.size() + 2);
  }

  public static List<Double> numbers(Row row) {
    return row.getList(Table.KEY.size() + 3);
  }
}
