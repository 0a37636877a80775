package io.linkcov.jobs.forecast;

import io.linkcov.align.AlignedTrip;
import io.linkcov.align.FitKey;
import io.linkcov.align.ServiceCalendar;
import io.linkcov.jobs.logs.FileCounts;
import io.linkcov.jobs.logs.InputFiles;
import io.linkcov.jobs.logs.LogReader;
import io.linkcov.jobs.prepare.DateRange;
import io.linkcov.jobs.prepare.Trips;
import io.linkcov.jobs.settings.Settings;
import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.spark.Tally;
import io.linkcov.jobs.storage.LogFile;
import io.linkcov.jobs.storage.PlainLocalFileSystem;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import io.linkcov.pattern.Network;
import io.linkcov.pattern.PatternId;
import io.linkcov.pattern.StopPattern;
import io.linkcov.pattern.Timetable;
import io.linkcov.visit.TripRules;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Logs that are matched to a run's patterns and fits, without being taken into the store. */
public final class NewTrips {
  /** One fit and its new trips, by their start. */
  public record Group(FitKey key, StoredFit fit, List<String> stops, List<MatchedTrip> trips)
      implements Serializable {}

  /** Logs to read, and the dates to keep of them. */
  public record Input(InputFiles files, Timetable timetable, DateRange dates) {}

  private final Cluster cluster;
  private final Run run;
  private final Tally tally;
  private final Notices ofFiles = new Notices();
  private final Broadcast<Map<PatternId, StopPattern>> patterns;
  private final JavaRDD<MatchedTrip> trips;
  private final Set<String> routes = new HashSet<>();
  private final SortedSet<LocalDate> dates = new TreeSet<>();
  private long rows;

  /** Reads the logs, and refuses them as a run would. */
  public NewTrips(Cluster cluster, Run run, Input input, Settings settings) {
    this.cluster = cluster;
    this.run = run;
    tally = new Tally(cluster);
    SortedMap<Integer, LogFile> files = new TreeMap<>();
    Map<Integer, String> names = new HashMap<>();
    for (LogFile file : input.files.logs()) {
      names.put(files.size(), file.name());
      files.put(files.size(), file);
    }
    LogReader reader = new LogReader(cluster, files, settings.logs());
    Dataset<Row> visits = reader.visits().persist(StorageLevel.DISK_ONLY());
    long count = visits.count();
    Collection<FileCounts> counts = reader.counts().values();
    for (FileCounts file : counts) {
      ofFiles.addAll(file.notices());
      rows += file.rows();
    }
    Trips.Visits all =
        new Trips.Visits(visits, count, names, counts.stream().anyMatch(FileCounts::listsTrips));

    Map<PatternId, StopPattern> stored =
        LinkRows.patterns(run.read(cluster.session(), Table.LINKS));
    patterns = cluster.context().broadcast(stored);
    Broadcast<Network> network = cluster.context().broadcast(new Network(stored.values()));
    TripRules rules = settings.rules();
    ServiceCalendar calendar = settings.calendar();
    trips =
        tally.flatMap(
            Trips.within(
                input.dates, Trips.trace(cluster, all, input.timetable, rules, tally), tally),
            (trip, notices) ->
                MatchedTrip.of(trip, network.value(), calendar, rules, notices).stream().toList());
    for (var seen :
        trips
            .map(t -> new Tuple2<>(t.trip().key().pattern().routeId(), t.trip().serviceDate()))
            .countByValue()
            .keySet()) {
      routes.add(seen._1());
      dates.add(seen._2());
    }
    visits.unpersist();
  }

  /** The trips by fit. Those without one are counted, with the reason. */
  JavaRDD<Group> groups(boolean withDraws) {
    Broadcast<Map<PatternId, StopPattern>> known = patterns;
    Map<FitKey, String> reasons = new HashMap<>();
    run.read(cluster.session(), Table.FITS)
        .filter("reason IS NOT NULL")
        .collectAsList()
        .forEach(row -> reasons.put(Keys.of(row), row.getString(row.fieldIndex("reason"))));
    Broadcast<Map<FitKey, String>> why = cluster.context().broadcast(reasons);
    JavaRDD<Tuple2<FitKey, Tuple2<Iterable<MatchedTrip>, Optional<StoredFit>>>> joined =
        trips
            .groupBy(trip -> trip.trip().key())
            .leftOuterJoin(StoredFit.read(cluster.session(), run, routes, withDraws))
            .map(pair -> pair);
    return tally.flatMap(
        joined,
        (pair, notices) -> {
          FitKey key = pair._1();
          List<MatchedTrip> members = new ArrayList<>();
          pair._2()._1().forEach(members::add);
          members.sort(Comparator.comparing(MatchedTrip::trip, AlignedTrip.ORDER));
          if (!pair._2()._2().isPresent()) {
            String reason = why.value().getOrDefault(key, "no trips");
            members.forEach(
                trip ->
                    trip.note(
                        NoticeCode.NO_FIT, ": " + Keys.describe(key) + ": " + reason, notices));
            return List.of();
          }
          return List.of(
              new Group(
                  key,
                  pair._2()._2().get(),
                  Objects.requireNonNull(known.value().get(key.pattern())).stops(),
                  members));
        });
  }

  JavaRDD<MatchedTrip> trips() {
    return trips;
  }

  Set<String> routes() {
    return routes;
  }

  Tally tally() {
    return tally;
  }

  public long rows() {
    return rows;
  }

  /** All that the jobs so far have set aside. */
  public Notices notices() {
    return new Notices().addAll(ofFiles).addAll(tally.total());
  }

  /** The trips' service dates, in order. */
  public List<String> dates() {
    return dates.stream().map(LocalDate::toString).toList();
  }

  /** The trips' service dates that the run was fitted on. */
  public List<String> trainedDates() {
    return dates().stream().filter(run.manifest().dates().trips()::containsKey).toList();
  }

  void write(Table table, JavaRDD<Row> data, Path output) {
    PlainLocalFileSystem.writer(
            cluster.session().createDataFrame(data, table.schema()), SaveMode.Overwrite)
        .parquet(new Path(output, table.id()).toString());
  }
}
