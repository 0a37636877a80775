package io.linkcov.jobs.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;

/**
 * Each table's columns, declared once. Its writer, its view and its page of the manual follow from
 * this. A line gives a column's name, its type and what it means.
 */
public enum Table {
  LINKS(
      "One row per link of a pattern.",
      """
      route_id STRING The route, as the log names it.
      direction STRING The direction, as the log names it. Empty where it has none.
      pattern INT The stop order. 1 is the most travelled, and each branch has its own.
      link INT The link's place in the pattern, from 1.
      from_stop STRING The id of the stop where it starts.
      to_stop STRING The id of the stop where it ends.
      from_name STRING The first stop's name, where the logs or the GTFS feed give one.
      to_name STRING The second stop's name.
      timed_by STRING `arrival`, or `departure` where the route's log has only departures.
      """),
  OBSERVATIONS(
      "One row per trip in a fit, even a fit with too few trips.",
      """
      KEY
      service_date DATE The day on which the trip started.
      trip_id STRING The log's id, or `VEHICLE@TIME` where it has none.
      source_route_id STRING The route that the trip belongs to.
      borrowed BOOLEAN Whether it belongs to another route or pattern.
      start_time TIMESTAMP_NTZ The local time at its first stop on this pattern.
      spans ARRAY<STRUCT<first_link:INT,last_link:INT,seconds:DOUBLE>> What it measured. A span of several links is a sum.
      source_direction STRING The direction that the trip belongs to.
      source_pattern INT The pattern that the trip belongs to.
      """),
  FITS(
      "One row per fit.",
      """
      KEY
      status STRING `converged`, `not_converged`, `too_few_trips` or `failed`.
      reason STRING Why, for any status but `converged`.
      links INT The pattern's links.
      own_trips INT The pattern's own trips.
      borrowed_trips INT Trips of other routes and patterns.
      complete_trips INT Trips, own or borrowed, that measure every link alone.
      ragged_trips INT Trips, own or borrowed, with a span of several links.
      chains INT Chains that ran.
      sweeps INT Sweeps of each chain, burn-in included.
      min_ess DOUBLE The smallest effective sample size among the measured means and correlations.
      max_rhat DOUBLE The largest R-hat among them.
      imputation STRING Where the per-bus step ran: `local` or `distributed`.
      seconds DOUBLE How long the fit took.
      """),
  LINK_TIMES(
      "One row per link in a fit. The times are null for a link that no trip covers.",
      """
      KEY
      link INT The link.
      mean DOUBLE Its mean time for the route's own buses, or for the donors where only they measure it.
      mean_lo DOUBLE The lower end of the mean's 95% credible interval.
      mean_hi DOUBLE The upper end.
      sd DOUBLE How much its time varies from trip to trip.
      trips_alone INT Trips, own or borrowed, that measure it alone. At 0, its time is a share of sums.
      own_trips_alone INT The route's own trips among those.
      """),
  CORRELATIONS(
      "One row per pair of links in a fit. The estimates are null where no trip covers one of the"
          + " two.",
      """
      KEY
      link_a INT The earlier link.
      link_b INT The later link.
      covariance DOUBLE The posterior mean of their covariance, in square seconds.
      correlation DOUBLE The posterior mean of their correlation.
      correlation_sd DOUBLE Its posterior standard deviation.
      correlation_lo DOUBLE The lower end of its 95% credible interval.
      correlation_hi DOUBLE The upper end.
      rope_share DOUBLE The share of the posterior within ±0.05.
      nonzero BOOLEAN The paper's test: whether that share is under 5%.
      strength STRING `none` unless nonzero. Then `weak` below 0.25, `medium` to 0.5, `strong` above.
      trips_together INT Trips that measure each of the two alone. At 0, the pair is never nonzero.
      ess DOUBLE The correlation's effective sample size.
      rhat DOUBLE Its R-hat.
      """),
  DRAWS(
      "One row per kept draw. The setting `output.draws` says how many each fit keeps.",
      """
      KEY
      chain INT The chain, from 1.
      draw INT The draw's place in its chain, from 1.
      mean ARRAY<DOUBLE> Each link's mean.
      covariance ARRAY<DOUBLE> The full covariance matrix, row after row.
      """),
  IMPUTED_TRIPS(
      "One row per link that one of a route's own trips did not measure alone.",
      """
      KEY
      service_date DATE The trip's date.
      trip_id STRING The trip.
      link INT The link.
      seconds DOUBLE The posterior mean of its time. The links of a ragged span add up to the span.
      sd DOUBLE The posterior standard deviation of its time.
      start_time TIMESTAMP_NTZ The trip's start, which tells apart trips that share an id.
      """),
  NOTICES(
      "One row per kind of dirt and route.",
      """
      code STRING What was found. [Notices](notices.md) explains each.
      severity STRING `info` or `warning`.
      route_id STRING The route, where it is known.
      count BIGINT How many, in the given unit.
      examples ARRAY<STRING> The first few, with file and line.
      unit STRING `rows`, `spans`, `trips`, `files` or `runs`. Rows are counted only where they were set aside.
      """);

  /** The columns that name a fit. */
  public static final List<String> KEY =
      List.of("route_id", "direction", "pattern", "day_type", "period");

  /** One column. */
  public record Definition(String name, String type, String meaning) {}

  private final String description;
  private final String declaration;

  Table(String description, String declaration) {
    this.description = description;
    this.declaration = declaration;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String description() {
    return description;
  }

  /** Whether its first columns are the {@link #KEY}. */
  public boolean keyed() {
    return declaration.startsWith("KEY");
  }

  /** Its columns after the key. */
  public List<Definition> columns() {
    return declaration
        .lines()
        .skip(keyed() ? 1 : 0)
        .map(line -> line.split(" ", 3))
        .map(parts -> new Definition(parts[0], parts[1], parts[2]))
        .toList();
  }

  /** All its columns and their types, in SQL. */
  public String ddl() {
    String key =
        keyed()
            ? "route_id STRING, direction STRING, pattern INT, day_type STRING, period STRING, "
            : "";
    return key
        + columns().stream().map(c -> c.name + " " + c.type).collect(Collectors.joining(", "));
  }

  public StructType schema() {
    return StructType.fromDDL(ddl());
  }
}
