package io.linkcov.jobs.timetable;

import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.jobs.pipeline.prepare.Routes;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.records.feed.Feed;
import io.linkcov.timetable.proposal.Retiming;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;

/**
 * Tries the timetables on all patterns, each in one task.
 *
 * @param days in the order of the patterns
 * @param retimed the feed's trips that change, by their ids
 */
public record Trials(
    Network network,
    List<DayOutcome> days,
    Map<String, Retiming> retimed,
    List<ShortLayovers.Found> shortLayovers,
    Map<Plan, List<String>> unplaced) {
  private static final int TASKS_PER_CORE = 4;
  private static final int PATTERNS_PER_TASK = 32;

  /** A feed, with each of its trips' block. */
  public record Given(Feed feed, Map<String, String> blocks) {}

  /**
   * What to try.
   *
   * @param routes none for all
   */
  public record Request(
      Run run,
      Settings settings,
      Set<String> routes,
      Optional<Given> feed,
      Optional<Given> draft) {}

  /** Writes {@code trip_times}. */
  public static Trials run(Cluster cluster, Request request, Path output) {
    SparkSession spark = cluster.session();
    Run run = request.run;
    Map<PatternId, StopPattern> patterns = LinkRows.patterns(LinkRows.read(spark, run));
    Set<String> known =
        patterns.keySet().stream().map(PatternId::routeId).collect(Collectors.toSet());
    Routes.check(request.routes, known);
    Set<String> routes = request.routes.isEmpty() ? known : request.routes;
    Network network = new Network(patterns.values());
    LocalDate end = LocalDate.parse(run.manifest().dates().to());
    Settings settings = request.settings;
    Function<Feed, Timetable> along =
        feed -> new Timetable(List.of(feed)).forPatterns(network.patterns());
    TrialSetting setting =
        new TrialSetting(
            network,
            settings.calendar(),
            settings.fits(),
            settings.onTime(),
            ScheduleRows.holding(spark, run, patterns),
            settings.onTime().equals(run.manifest().toSettings().onTime())
                ? measured(run.read(spark, Table.PUNCTUALITY))
                : Map.of(),
            request
                .feed
                .map(given -> FeedWeek.of(along.apply(given.feed), settings.calendar(), known, end))
                .orElse(null),
            request
                .draft
                .map(
                    given ->
                        FeedWeek.of(
                            along.apply(given.feed),
                            settings.calendar(),
                            known,
                            FeedWeek.latest(given.feed, end)))
                .orElse(null));
    JavaRDD<PatternOutcome> outcomes =
        outcomes(cluster, run, routes, setting).persist(StorageLevel.DISK_ONLY());
    List<PatternOutcome> found = outcomes.map(PatternOutcome::withoutRows).collect();
    new TableFiles(cluster, output)
        .write(Table.TRIP_TIMES, outcomes.flatMap(outcome -> outcome.tripTimes().iterator()));
    outcomes.unpersist(false);
    Map<String, Retiming> retimed = new HashMap<>();
    Map<PatternOutcome.TripOn, Double> layovers = new HashMap<>();
    found.forEach(
        outcome -> {
          retimed.putAll(outcome.retimed());
          layovers.putAll(outcome.layovers());
        });
    List<ShortLayovers.Found> tooShort = new ArrayList<>();
    Map<Plan, List<String>> unplaced = new EnumMap<>(Plan.class);
    for (Plan plan : Plan.values()) {
      FeedWeek week = plan == Plan.DRAFT ? setting.draft() : setting.feed();
      if (week != null) {
        Given given = (plan == Plan.DRAFT ? request.draft : request.feed).orElseThrow();
        tooShort.addAll(
            new ShortLayovers(
                    plan, week, given.blocks, plan == Plan.PROPOSED ? retimed : Map.of(), layovers)
                .find());
        unplaced.put(plan, week.unplaced(network, request.routes));
      }
    }
    return new Trials(
        network,
        found.stream()
            .flatMap(outcome -> outcome.days().stream())
            .sorted(Comparator.comparing(DayOutcome::pattern).thenComparing(DayOutcome::dayType))
            .toList(),
        retimed,
        tooShort,
        unplaced);
  }

  private static JavaRDD<PatternOutcome> outcomes(
      Cluster cluster, Run run, Set<String> routes, TrialSetting setting) {
    SparkSession spark = cluster.session();
    Broadcast<TrialSetting> shared = cluster.context().broadcast(setting);
    int tasks =
        Math.max(
            TASKS_PER_CORE * cluster.context().defaultParallelism(),
            setting.network().patterns().size() / PATTERNS_PER_TASK);
    JavaPairRDD<ScheduleRows.Day, TimetabledTrip> stored =
        run.has(Table.SCHEDULED_TRIPS) && setting.feed() == null
            ? ScheduleRows.inForce(cluster, run)
            : JavaPairRDD.fromJavaRDD(cluster.context().emptyRDD());
    return run.read(spark, Table.OBSERVATIONS)
        .filter(functions.col("route_id").isin(routes.toArray()))
        .javaRDD()
        .map(row -> ObservationRows.trip(row).shifted())
        .mapPartitions(trips -> Groups.of(trips, AlignedTrip::key))
        .map(PackedTrips::of)
        .keyBy(trips -> trips.key().pattern())
        .cogroup(stored.keyBy(trip -> trip._1().pattern()), tasks)
        .filter(pattern -> pattern._2()._1().iterator().hasNext())
        .map(
            pattern -> {
              List<AlignedTrip> trips = new ArrayList<>();
              pattern._2()._1().forEach(part -> trips.addAll(part.unpack()));
              trips.sort(AlignedTrip.ORDER);
              Map<String, List<TimetabledTrip>> scheduled = new HashMap<>();
              pattern
                  ._2()
                  ._2()
                  .forEach(
                      trip ->
                          scheduled
                              .computeIfAbsent(trip._1().dayType(), any -> new ArrayList<>())
                              .add(trip._2()));
              return new PatternTrial(
                      shared.value().network().pattern(pattern._1()),
                      trips,
                      scheduled,
                      shared.value())
                  .outcome();
            });
  }

  private static Map<ScheduleRows.Day, Visits> measured(Dataset<Row> punctuality) {
    return punctuality
        .groupBy("route_id", "direction", "pattern", "day_type")
        .agg(
            functions.expr("sum(round(trips * early))"),
            functions.expr("sum(round(trips * on_time))"),
            functions.expr("sum(round(trips * late))"))
        .collectAsList()
        .stream()
        .collect(
            Collectors.toMap(
                ScheduleRows.Day::of,
                row -> new Visits(row.getDouble(4), row.getDouble(5), row.getDouble(6))));
  }

  public Visits predicted(Plan plan) {
    return days.stream().map(day -> day.of(plan)).reduce(Visits.NONE, Visits::plus);
  }

  public Visits measured() {
    return days.stream().map(DayOutcome::measured).reduce(Visits.NONE, Visits::plus);
  }

  /** The scheduled hours of a week. */
  public double hours(Plan plan) {
    return days.stream().mapToDouble(day -> day.hours().getOrDefault(plan, 0.0)).sum();
  }

  /** The timetables that have any trip. */
  public List<Plan> plans() {
    return Arrays.stream(Plan.values())
        .filter(plan -> days.stream().anyMatch(day -> day.hours().containsKey(plan)))
        .toList();
  }

  /** How many blocks have a layover that is too short. */
  public long shortBlocks(Plan plan) {
    return shortLayovers.stream()
        .filter(found -> found.plan() == plan)
        .map(ShortLayovers.Found::block)
        .distinct()
        .count();
  }
}
