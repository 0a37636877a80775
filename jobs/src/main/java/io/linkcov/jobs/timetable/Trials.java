package io.linkcov.jobs.timetable;

import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.jobs.pipeline.prepare.Routes;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.timetable.comparison.Comparison;
import io.linkcov.timetable.comparison.DayOutcome;
import io.linkcov.timetable.comparison.GivenFeed;
import io.linkcov.timetable.comparison.PatternTrial;
import io.linkcov.timetable.comparison.Plan;
import io.linkcov.timetable.comparison.TrialSetting;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.publishing.Retiming;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Tries the timetables on all patterns, each in one task.
 *
 * @param unplaced each feed's trips that lie along no pattern
 */
public record Trials(Network network, Comparison comparison, Map<Plan, List<String>> unplaced) {

  /**
   * What to try.
   *
   * @param routes none for all
   * @param feeds the current timetable and a draft, where they are given
   */
  public record Request(
      Run run, Settings settings, Set<String> routes, Map<Plan, GivenFeed> feeds) {}

  /** All that comes of one pattern. */
  private record Outcome(List<DayOutcome> days, Map<String, Retiming> retimed, List<Row> tripTimes)
      implements Serializable {}

  /** Writes {@code trip_times}. */
  public static Trials run(Cluster cluster, Request request, Path output) {
    Run run = request.run;
    Network network = LinkRows.network(cluster.session(), run);
    Set<String> known = network.routes();
    Routes.check(request.routes, known);

    Settings settings = request.settings;
    checkTimingPoints(settings.scheduling(), network);
    LocalDate end = LocalDate.parse(run.manifest().dates().to());
    Map<Plan, FeedWeek> weeks = new EnumMap<>(Plan.class);
    request.feeds.forEach(
        (plan, given) ->
            weeks.put(
                plan,
                FeedWeek.of(
                    new Timetable(List.of(given.feed())).forPatterns(network.patterns()),
                    settings.calendar(),
                    known,
                    plan == Plan.DRAFT ? FeedWeek.latest(given.feed(), end) : end)));
    TrialSetting setting =
        new TrialSetting(
            network,
            settings.fits(),
            settings.scheduling(),
            settings.onTime(),
            ScheduleRows.holding(cluster.session(), run, network),
            settings.onTime().equals(run.manifest().toSettings().onTime())
                    && settings.scheduling().timingPoints().isEmpty()
                ? measured(run.read(cluster.session(), Table.PUNCTUALITY))
                : Map.of(),
            weeks.get(Plan.CURRENT),
            weeks.get(Plan.DRAFT));

    JavaRDD<Outcome> outcomes =
        outcomes(cluster, run, request.routes.isEmpty() ? known : request.routes, setting)
            .persist(StorageLevel.DISK_ONLY());
    List<Outcome> found =
        outcomes.map(outcome -> new Outcome(outcome.days, outcome.retimed, List.of())).collect();
    new TableFiles(cluster, output)
        .write(Table.TRIP_TIMES, outcomes.flatMap(outcome -> outcome.tripTimes.iterator()));
    outcomes.unpersist(false);

    Map<String, Retiming> retimed = new HashMap<>();
    found.forEach(outcome -> retimed.putAll(outcome.retimed));
    Map<Plan, List<String>> unplaced = new EnumMap<>(Plan.class);
    weeks.forEach((plan, week) -> unplaced.put(plan, week.unplaced(network, request.routes)));
    List<DayOutcome> days = found.stream().flatMap(outcome -> outcome.days.stream()).toList();
    return new Trials(
        network,
        new Comparison(
            days,
            setting,
            request.feeds,
            retimed,
            blocks(run.read(cluster.session(), Table.SCHEDULED_TRIPS))),
        unplaced);
  }

  private static void checkTimingPoints(SchedulingRules rules, Network network) {
    Set<String> unknown = new TreeSet<>(rules.timingPoints());
    network.patterns().forEach(pattern -> pattern.stops().forEach(unknown::remove));
    if (!unknown.isEmpty()) {
      throw new UserError(
          "timetable.timing-points names "
              + Text.some(List.copyOf(unknown), 5)
              + ", where no route of the run stops. Give stop ids as the logs have them.");
    }
  }

  private static JavaRDD<Outcome> outcomes(
      Cluster cluster, Run run, Set<String> routes, TrialSetting setting) {
    Broadcast<TrialSetting> shared = cluster.context().broadcast(setting);
    int tasks = cluster.partitions().uneven(run.manifest().count("rows_used") * VisitRows.BYTES);
    JavaPairRDD<ScheduleRows.Day, TimetabledTrip> stored =
        run.has(Table.SCHEDULED_TRIPS) && setting.feed() == null
            ? ScheduleRows.inForce(cluster, run)
            : JavaPairRDD.fromJavaRDD(cluster.context().emptyRDD());
    return run.read(cluster.session(), Table.OBSERVATIONS)
        .filter(functions.col("route_id").isin(routes.toArray()))
        .javaRDD()
        .map(row -> ObservationRows.trip(row).shifted())
        .mapPartitions(trips -> Groups.of(trips, AlignedTrip::key))
        .map(PackedTrips::of)
        .keyBy(trips -> trips.key().pattern())
        .cogroup(
            stored.mapToPair(
                trip ->
                    new Tuple2<>(
                        trip._1().pattern(), ServiceTrip.of(trip._1().dayType(), trip._2()))),
            tasks)
        .filter(pattern -> pattern._2()._1().iterator().hasNext())
        .map(
            group -> {
              List<AlignedTrip> trips = new ArrayList<>();
              group._2()._1().forEach(part -> trips.addAll(part.unpack()));
              trips.sort(AlignedTrip.ORDER);
              List<ServiceTrip> scheduled = new ArrayList<>();
              group._2()._2().forEach(scheduled::add);
              StopPattern pattern = shared.value().network().pattern(group._1());
              PatternTrial trial = new PatternTrial(pattern, trips, scheduled, shared.value());
              return new Outcome(
                  trial.days(), trial.retimed(), ProposalFiles.tripTimes(pattern, trial));
            });
  }

  private static Map<Comparison.TripKey, String> blocks(Dataset<Row> scheduled) {
    return scheduled
        .filter("block_id IS NOT NULL")
        .select("route_id", "day_type", "trip_id", "start", "block_id")
        .collectAsList()
        .stream()
        .collect(
            Collectors.toMap(
                row ->
                    new Comparison.TripKey(
                        row.getString(0), row.getString(1), row.getString(2), row.getInt(3)),
                row -> row.getString(4),
                BinaryOperator.minBy(Comparator.<String>naturalOrder())));
  }

  private static Map<PatternId, Map<String, PunctualVisits>> measured(Dataset<Row> punctuality) {
    return punctuality
        .groupBy("route_id", "direction", "pattern", "day_type")
        .agg(
            functions.expr("sum(round(trips * early))"),
            functions.expr("sum(round(trips * on_time))"),
            functions.expr("sum(round(trips * late))"))
        .collectAsList()
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> ScheduleRows.Day.of(row).pattern(),
                Collectors.toMap(
                    row -> row.getString(3),
                    row ->
                        new PunctualVisits(row.getDouble(4), row.getDouble(5), row.getDouble(6)))));
  }
}
