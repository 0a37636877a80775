package io.linkcov.jobs.store;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
      from_lat DOUBLE The latitude of the stop where it starts, where `--gtfs` or `--stops` gives one.
      from_lon DOUBLE That stop's longitude.
      to_lat DOUBLE The latitude of the stop where it ends.
      to_lon DOUBLE That stop's longitude.
      metres DOUBLE The distance between the two, in a straight line.
      """),
  OBSERVATIONS(
      "One row per trip in a fit, even a fit with too few trips.",
      """
      KEY
      service_date DATE The day on which the trip started, or to which its timetable counts it.
      trip_id STRING The log's id, or `VEHICLE@TIME` where it has none.
      source_route_id STRING The route that the trip belongs to.
      borrowed BOOLEAN Whether it belongs to another route or pattern.
      start_time TIMESTAMP_NTZ The local time at its first stop on this pattern.
      spans ARRAY<STRUCT<first_link:INT,last_link:INT,seconds:DOUBLE>> What it measured. A span of several links is a sum.
      source_direction STRING The direction that the trip belongs to.
      source_pattern INT The pattern that the trip belongs to.
      shifts ARRAY<DOUBLE> For a trip from [positions](positions.md), the seconds that the fits add to each span, to allow for its error. Null for a trip from a stop log.
      scheduled_trip_id STRING The id of [its scheduled trip](timetables.md#matching), if it has one.
      scheduled_start TIMESTAMP_NTZ When that is due to leave its first stop. Null for a trip by headway.
      dwells ARRAY<DOUBLE> For each span, the seconds of it that the bus stood at its first stop for passengers. Null where the log cannot tell.
      holds ARRAY<DOUBLE> The further seconds that it waited there for its timetable.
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
      min_ess DOUBLE The smallest effective sample size among the measured means, sds and correlations.
      max_rhat DOUBLE The largest R-hat among them.
      imputation STRING Where the per-bus step ran: `local` or `distributed`.
      seconds DOUBLE How long the fit took.
      prior_trips DOUBLE How many trips the pooled prior is worth. It is 0 with `prior.pool=false`.
      """),
  LINK_TIMES(
      "One row per link in a fit. The times are null for a link that none of its trips covers, or"
          + " under three in all periods.",
      """
      KEY
      link INT The link.
      mean DOUBLE Its mean time for the route's own buses, or for the donors where only they measure it.
      mean_lo DOUBLE The lower end of the mean's 95% credible interval.
      mean_hi DOUBLE The upper end.
      sd DOUBLE How much its time varies from trip to trip.
      trips_alone INT Trips, own or borrowed, that measure it alone. At 0, its time is a share of sums.
      own_trips_alone INT The route's own trips among those.
      sd_lo DOUBLE The lower end of the 95% credible interval of `sd`.
      sd_hi DOUBLE The upper end.
      variance_share DOUBLE Its covariance with the whole journey, over the journey's variance. A fit's shares add up to 1.
      dwell DOUBLE The mean seconds that the route's buses stand at its first stop for passengers. Null where the log has one time a stop, and for the first link, which starts at the departure.
      hold DOUBLE The mean further seconds that they wait there for the timetable. Null likewise, and without a timetable. `mean` includes both.
      """),
  CORRELATIONS(
      "One row per pair of links in a fit. The estimates are null where one of the two has no"
          + " time.",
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
      correlation_shrunk DOUBLE The correlation with the noise of a small sample taken out: the best single estimate.
      chance_real DOUBLE The chance that the true correlation lies beyond 0.05, on the side of the shrunk one. It is 0 where no trip measures the pair together.
      correlation_beyond_clock DOUBLE `correlation_shrunk` with the clock taken out: of each trip's times less the usual times for its hour.
      chance_beyond_clock DOUBLE `chance_real` with the clock taken out.
      shrunk_lo DOUBLE The lower end of the 95% interval of `correlation_shrunk`.
      shrunk_hi DOUBLE The upper end. Where no trip measures the pair together, the interval includes 0.
      """),
  JOURNEY_TIMES(
      "One row per pair of stops in a fit. The times are null where under three trips, in all"
          + " periods together, cover one of the links.",
      """
      KEY
      first_link INT The journey's first link.
      last_link INT Its last link.
      from_stop STRING Where it starts.
      to_stop STRING Where it ends.
      mean DOUBLE Its mean time.
      sd DOUBLE How much a new trip's time varies, the uncertainty of the estimates included.
      sd_if_independent DOUBLE What that would be if the links were independent.
      p05 DOUBLE The time that 5% of trips stay within.
      p50 DOUBLE The median.
      p85 DOUBLE The time that 85% of trips stay within.
      p95 DOUBLE The time that 95% of trips stay within.
      basis STRING What its weakest link rests on: `own_trips` or `borrowed_trips` of this period, or the route's `other_periods`.
      """),
  TIME_OF_DAY(
      "One row per link in a fit and half hour in which its trips start.",
      """
      KEY
      link INT The link.
      time STRING The trip's start on the local clock, such as `07:30`.
      minute INT The same, in minutes after midnight.
      mean DOUBLE The link's mean time for the trips that start within a quarter hour of then. Null where it has no time.
      net_mean DOUBLE The same without the hold. Null on a pattern whose buses do not hold.
      """),
  FORECAST_MODELS(
      "One row per fit: what forecasts need besides `time_of_day`.",
      """
      KEY
      covariance ARRAY<DOUBLE> The covariance about `time_of_day`, row after row: a new trip's sds and `correlation_beyond_clock`, with the whole journey's variance kept.
      skew ARRAY<DOUBLE> The skew of journeys of one link, two links and so on.
      historical_mean ARRAY<DOUBLE> Each link's plain mean over the route's own trips.
      historical_sd ARRAY<DOUBLE> Each link's plain standard deviation.
      link_basis ARRAY<STRING> What each link rests on, as `basis` in `journey_times` does, or `nothing`.
      street_stops ARRAY<STRING> The stops as routes are compared: their ids, or their names where ids are not shared.
      traffic_weights ARRAY<DOUBLE> How much the buses ahead tell. The whole city has the same weights.
      persistence ARRAY<DOUBLE> For each link, how much longer than on the others a delay lasts.
      net_covariance ARRAY<DOUBLE> `covariance` without the holds. Null on a pattern whose buses do not hold.
      net_skew ARRAY<DOUBLE> `skew` without the holds.
      """),
  TRACES(
      "One row for each of a fit's three strongest and three slowest-mixing pairs.",
      """
      KEY
      link_a INT The earlier link.
      link_b INT The later link.
      reason STRING `strongest` or `slowest`.
      chains INT How many chains the draws come from.
      draws ARRAY<DOUBLE> Up to 400 evenly spaced draws of the correlation, chain after chain.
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
      unit STRING `rows`, `visits`, `spans`, `trips`, `links`, `patterns`, `routes`, `files` or `runs`. Rows are counted only where they were set aside.
      """),
  COUNTS(
      "One row for each total that the closing summary and `manifest.json` give.",
      """
      name STRING What is counted, such as `rows_read`, `trips` or `fits_converged`.
      count BIGINT How many.
      """),
  STREET_TIMES(
      "One row per street link, day type and half hour in which a bus entered it. Where stops are"
          + " matched by name, each route's ids have a row with the same figures.",
      """
      from_stop STRING The id of the stop where the link starts.
      to_stop STRING The id of the stop where it ends.
      day_type STRING The type of day.
      time STRING The start of the half hour on the local clock, such as `07:30`.
      minute INT The same, in minutes after midnight.
      mean DOUBLE The time of a bus that enters it in the middle of the half hour, averaged over the routes by their trips.
      sd DOUBLE How much a bus's time varies about its own route's mean then.
      trips INT The trips that entered it in this half hour, on all dates.
      routes INT The routes that those belong to.
      """),
  SCHEDULED_TIMES(
      "One row per pattern, day type, half hour and stretch for which the logs or a feed have"
          + " scheduled times.",
      """
      route_id STRING The route.
      direction STRING Its direction.
      pattern INT Its pattern.
      day_type STRING The type of day.
      minute INT The start of the half hour in which the trips are due to leave, in minutes after midnight.
      first_link INT The stretch's first link.
      last_link INT Its last link.
      scheduled DOUBLE The time that the timetable in force allows the median one of those trips.
      """),
  SPREAD(
      "One row per fit that has journey times: why the whole journey varies.",
      """
      KEY
      sd DOUBLE The whole journey's standard deviation, as in `journey_times`.
      share_clock DOUBLE The share of its variance that repeats each day at the same hour.
      share_street DOUBLE The share that buses near each other in time have in common: the day's traffic and weather.
      share_bus DOUBLE The rest: one trip's driver, passengers and luck. The three add up to 1.
      widening DOUBLE The journey's sd over that of independent links, with the clock taken out.
      widening_lo DOUBLE The lower end of its 95% interval. It is above 1 only where the evidence allows for all of a route's fits.
      widening_hi DOUBLE The upper end.
      whole_trips INT The own trips that these rest on: those that measured four fifths of the links or more.
      dates INT How many dates those are of.
      note STRING Why the shares or the widening are null, if they are.
      """),
  RUNNING_TIMES(
      "One row per pattern, day type, half hour in which trips start, and stretch: each version of"
          + " the route that runs then, and from each timing point to the next. The times leave out"
          + " what early buses wait. `period` names the fit that they come from.",
      """
      KEY
      time STRING The start of the half hour on the local clock, such as `07:30`.
      minute INT The same, in minutes after midnight.
      first_link INT The stretch's first link.
      last_link INT Its last link.
      p50 DOUBLE The median time of the stretch, for trips that leave their first stop in this half hour.
      p85 DOUBLE The time that 85% of them stay within.
      p95 DOUBLE The time that 95% of them stay within.
      scheduled DOUBLE The time that the timetable in force allows the median one of them. Null where it is not known.
      share_within_schedule DOUBLE The share of them that can keep that time.
      basis STRING What its weakest link rests on, as in `journey_times`.
      service_dates STRING The days that it describes, such as `2026-03-02..2026-03-06, 2026-03-09`.
      """),
  PUNCTUALITY(
      "One row per fit and timing point, as measured. Wild times and unusual days count too.",
      """
      KEY
      stop_id STRING The timing point.
      link INT The link that starts there, and one past the last for the terminus.
      trips INT The trips with a measured and a scheduled time there.
      early DOUBLE The share that left more than `punctuality.early` before their time. At a trip's last stop, the arrival counts.
      on_time DOUBLE The share that were on time.
      late DOUBLE The share that left more than `punctuality.late` after it. The three add up to 1.
      delay_p50 DOUBLE The median delay, which is negative for an early bus.
      delay_p85 DOUBLE The delay that 85% of them stayed within.
      """),
  PUNCTUALITY_BY_HOUR(
      "One row per fit and hour in which its trips left, for all timing points together.",
      """
      KEY
      hour INT The hour on the local clock.
      visits INT The visits to timing points that those trips made.
      early DOUBLE The share that were early, as in `punctuality`.
      on_time DOUBLE The share that were on time.
      late DOUBLE The share that were late.
      """),
  HOLDING(
      "One row per pattern and stop on the way that has a scheduled time: what early buses do"
          + " there.",
      """
      route_id STRING The route.
      direction STRING Its direction.
      pattern INT Its pattern.
      link INT The link that starts at the stop.
      stop_id STRING The stop.
      usual_dwell DOUBLE How long a bus that is not early stands there. Null where the log has one time a stop.
      early_buses INT The buses that had half a minute or more to wait out.
      reliability DOUBLE The share of that time that they did wait. Null where they are under five.
      holds BOOLEAN Whether that is clearly more than nothing.
      """),
  SCHEDULED_TRIPS(
      "One row per pattern, day type and trip of the timetable in force at the end of the window.",
      """
      route_id STRING The route.
      direction STRING Its direction.
      pattern INT Its pattern.
      day_type STRING The type of day.
      trip_id STRING The trip's id in the timetable.
      start INT Its first departure, in seconds after the service day's midnight.
      first_link INT Its first link on the pattern.
      last_link INT Its last link.
      arrivals ARRAY<INT> Its time at each stop of the pattern, counted likewise. Null where it has none.
      departures ARRAY<INT> The same for its departures.
      marked ARRAY<BOOLEAN> Whether each stop is said to be a timing point.
      by_headway BOOLEAN Whether only its running times are promised, and not its start.
      confirmed BOOLEAN Whether a feed, or the rows of several dates, vouch for its first and last link.
      block_id STRING Its block, as the log has it on the date that shows most trips. Null where the log has none.
      """),
  FORECASTS(
      "One row per unfinished trip and link still ahead. `forecast` writes it to"
          + " `OUTPUT/forecasts/`.",
      """
      KEY
      service_date DATE The trip's date.
      trip_id STRING The trip.
      link INT The link ahead.
      to_stop STRING The stop where it ends.
      link_mean DOUBLE Its expected time.
      link_sd DOUBLE The standard deviation of its time.
      remaining_mean DOUBLE The expected time from the last stop seen to `to_stop`.
      remaining_p05 DOUBLE The lower end of its 90% interval.
      remaining_p50 DOUBLE Its median.
      remaining_p95 DOUBLE The upper end of its 90% interval.
      arrival_time TIMESTAMP_NTZ The expected arrival at `to_stop`, on the local clock.
      last_seen_time TIMESTAMP_NTZ The time at the last stop seen, which the remaining times count from.
      basis STRING What the weakest link up to `to_stop` rests on, as in `journey_times`.
      """),
  SCORES(
      "One row per fit and method. `evaluate` writes it to `OUTPUT/scores/`.",
      """
      KEY
      method STRING `historical_average`, `time_of_day`, `paper`, `own_trip` or `default`.
      trips INT The trips that were scored.
      link_rmse DOUBLE The root mean squared error of the hidden links.
      link_mape DOUBLE Their mean absolute error, as a share of the true time.
      remaining_rmse DOUBLE The root mean squared error of the rest of the trip.
      crps DOUBLE The continuous ranked probability score of the rest of the trip. Lower is better.
      coverage_90 DOUBLE The share of trips whose rest lay in its 90% interval.
      training_trips INT The fit's own trips.
      """),
  ARRIVAL_SCORES(
      "One row per fit, method and distance ahead. `evaluate` writes it to"
          + " `OUTPUT/arrival_scores/`.",
      """
      KEY
      method STRING The method, as in `scores`.
      from_minutes INT The bus really took at least this long to reach the stop.
      to_minutes INT It took less than this. Null for the last class.
      arrivals INT The arrivals that were scored.
      mae DOUBLE Their mean absolute error.
      rmse DOUBLE Their root mean squared error.
      coverage_90 DOUBLE The share that lay in their 90% interval.
      accurate DOUBLE The share that the ETA Accuracy Benchmark calls accurate. Null from 15 minutes on.
      """),
  TRIP_TIMES(
      "One row per timetable, scheduled trip and timing point. `timetable` writes it to"
          + " `OUTPUT/trip_times/`.",
      """
      timetable STRING `current`, `proposed` or `draft`.
      route_id STRING The route, as the log names it.
      direction STRING Its direction.
      pattern INT Its pattern.
      day_type STRING The type of day.
      trip_id STRING The trip's id in the timetable.
      start INT Its scheduled departure, in seconds after the service day's midnight.
      stop_id STRING The timing point.
      link INT The link that starts there, and one past the last for the terminus.
      seconds INT The scheduled time from the start to the departure there, or to the arrival at its last stop.
      early DOUBLE The predicted share of its buses that are early there. Null for a trip by headway, and where the run has not seen its hour or its way.
      on_time DOUBLE The share that are on time.
      late DOUBLE The share that are late.
      """),
  TIME_BANDS(
      "One row per pattern, day type, time band and stretch between timing points. `timetable`"
          + " writes it to `OUTPUT/time_bands/` and `OUTPUT/time_bands.csv`.",
      """
      route_id STRING The route.
      direction STRING Its direction.
      pattern INT Its pattern.
      day_type STRING The type of day.
      from_time STRING The start of the band's first trip, such as `07:05` or `24:35`.
      to_time STRING That of the next band's, or a minute after its own last.
      from_stop STRING Where the stretch starts.
      to_stop STRING Where it ends.
      current INT The seconds that the band's median trip has now.
      proposed INT The seconds that all of its trips would have.
      layover INT On the last stretch, the seconds after which the next trips can leave on time: 95% of them, or `timetable.layover-percentile`.
      first_stop STRING Where the band's trips start. Depot runs and short turns take the same times for the stretches that they serve.
      from_name STRING The name of `from_stop`.
      to_name STRING The name of `to_stop`.
      trips_seen INT The real trips that measured the stretch in that band.
      measured_p50 DOUBLE Their median seconds, from departure to departure, or to the arrival at the last stop. Null without any.
      dates_seen INT The dates with a real trip in that band.
      last_time STRING The start of the band's own last trip.
      """),
  FLEET(
      "One row per timetable, route and day type. `timetable` writes it to `OUTPUT/fleet/`.",
      """
      timetable STRING `current`, `proposed` or `draft`.
      route_id STRING The route.
      day_type STRING The type of day.
      peak_buses INT The buses that it needs, if each trip is followed by the layover that it needs.
      running_hours DOUBLE The scheduled hours of its trips on one such day.
      layover_hours DOUBLE The hours that those buses stand at its termini between trips, up to an hour at a time.
      """),
  BROKEN_TRANSFERS(
      "One row per timetable and timed or in-seat transfer that it breaks. `timetable` writes it to"
          + " `OUTPUT/broken_transfers/`.",
      """
      timetable STRING `current`, `proposed` or `draft`.
      from_trip_id STRING The trip that riders come by.
      to_trip_id STRING The trip that they are promised.
      stop_id STRING Where they alight.
      seconds_short INT The seconds by which the second trip leaves too soon.
      """),
  SHORT_LAYOVERS(
      "One row per timetable, day type and layover in a block that is too short. `timetable` writes"
          + " it to `OUTPUT/short_layovers/`.",
      """
      timetable STRING `current`, `proposed` or `draft`.
      day_type STRING The type of day.
      block_id STRING The block: one bus's work on that day.
      route_id STRING The route of the trip before the layover, as the feed or else the log names it.
      trip_id STRING That trip.
      next_trip_id STRING The trip after it.
      layover INT The scheduled seconds between the two. It is negative where they overlap.
      needed INT The seconds after which 95% of the buses are in, or `timetable.layover-percentile`. Null where that is not known.
      """);

  /** The columns that name a fit. */
  public static final List<String> KEY =
      List.of("route_id", "direction", "pattern", "day_type", "period");

  /** Spark takes milliseconds to parse each. */
  private static final Map<Table, StructType> SCHEMAS = new ConcurrentHashMap<>();

  /** One column. */
  public record Definition(String name, String type, String meaning) {}

  private final String description;
  private final String declaration;

  Table(String description, String declaration) {
    this.description = description;
    this.declaration = declaration;
  }

  /** The tables that a run has. The others go to a command's output folder. */
  public static List<Table> ofRun() {
    return Arrays.stream(values()).filter(table -> table.compareTo(FORECASTS) < 0).toList();
  }

  /** Whether a run of the first release is without it. */
  boolean laterThanFirstRelease() {
    return compareTo(NOTICES) > 0;
  }

  /** Whether {@code prepare} writes it, and not {@code estimate}. */
  public boolean prepared() {
    return EnumSet.of(
            LINKS,
            OBSERVATIONS,
            NOTICES,
            SCHEDULED_TIMES,
            PUNCTUALITY,
            PUNCTUALITY_BY_HOUR,
            HOLDING,
            SCHEDULED_TRIPS)
        .contains(this);
  }

  /** Whether each of its rows belongs to one pattern. */
  public boolean byPattern() {
    return keyed() || declaration.startsWith("route_id");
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
    return SCHEMAS.computeIfAbsent(this, table -> StructType.fromDDL(ddl()));
  }
}
