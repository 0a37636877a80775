package io.linkcov.jobs.forecast;

import io.linkcov.forecasts.CutTrip;
import io.linkcov.forecasts.MatchedTrip;
import io.linkcov.forecasts.PatternMatcher;
import io.linkcov.gps.traversal.RouteGeometry;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.LogReader;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.pipeline.locate.Locating;
import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.pipeline.prepare.Trips;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StopTimingFile;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Logs that are matched to a run's patterns and fits, without being taken into the store. */
public final class NewTrips {

  /**
   * Logs to read, and the dates to keep of them.
   *
   * @param at the moment after which nothing is known, if there is one
   */
  public record Input(
      InputFiles files,
      FeedVersions feeds,
      FeedMaps maps,
      DateRange dates,
      Optional<ForecastMoment.Asked> at) {}

  private final Cluster cluster;
  private final Run run;
  private final NoticeAccumulator tally;
  private final Notices ofFiles = new Notices();
  private final Settings settings;
  private final Broadcast<PatternMatcher> matching;
  private final @Nullable ForecastMoment moment;
  private final boolean logsDepartures;
  private final JavaRDD<Trip> traced;
  private final JavaRDD<MatchedTrip> trips;
  private final Set<String> routes = new HashSet<>();
  private final SortedSet<LocalDate> dates = new TreeSet<>();
  private long rows;

  /** Reads the logs, and refuses them as a run would. */
  public NewTrips(Cluster cluster, Run run, Input input, Settings settings) {
    this.cluster = cluster;
    this.run = run;
    this.settings = settings;
    tally = new NoticeAccumulator(cluster);
    SortedMap<Integer, LogFile> files = new TreeMap<>();
    Map<Integer, String> names = new HashMap<>();
    for (LogFile file : input.files.logs()) {
      names.put(files.size(), file.name());
      files.put(files.size(), file);
    }
    LogReader reader =
        new LogReader(
            cluster, files, input.files.tables(), settings.logs().with(input.maps.zone()));
    Dataset<Row> visits = reader.visits().persist(StorageLevel.DISK_ONLY());
    long kept = visits.count();
    long count = kept;
    Collection<FileCounts> counts = reader.counts().values();
    for (FileCounts file : counts) {
      ofFiles.addAll(file.notices());
      rows += file.rows();
    }
    if (kept == 0 && ofFiles.count(NoticeCode.POSITIONS_WITHOUT_FEED) > 0) {
      throw new UserError(
          "The input is GPS positions, which need the GTFS feed of their trips. Give it with --gtfs"
              + " FEED.");
    }
    ForecastMoment until =
        input.at.map(asked -> asked.resolve(visits, settings.rules().zone())).orElse(null);
    moment = until;
    Dataset<Row> known = until == null ? visits : until.known(visits);
    logsDepartures =
        until != null
            && !known
                .filter(
                    "departure_time > arrival_time OR arrival_time IS NULL AND departure_time IS"
                        + " NOT NULL")
                .isEmpty();
    if (until != null) {
      count = known.count();
      ofFiles.add(NoticeCode.NOT_YET_KNOWN, kept - count);
    }
    long positions = counts.stream().mapToLong(FileCounts::positions).sum();
    Trips.Visits all =
        new Trips.Visits(
            known,
            count,
            names,
            counts.stream().anyMatch(FileCounts::listsTrips),
            positions,
            kept > positions);
    Network network = LinkRows.network(cluster.session(), run);
    Set<LocalDate> around =
        counts.stream()
            .flatMap(file -> file.kept().keySet().stream())
            .flatMap(date -> date.minusDays(1).datesUntil(date.plusDays(2)))
            .collect(Collectors.toSet());
    // The run's own versions decide how its patterns name their stops.
    Set<LocalDate> inForce = new HashSet<>(around);
    run.manifest().dates().trips().keySet().forEach(date -> inForce.add(LocalDate.parse(date)));
    Timetable timetable = input.feeds.on(inForce).forPatterns(network.patterns());
    Optional<Locating> locating =
        positions == 0
            ? Optional.empty()
            : Optional.of(
                new Locating(
                    cluster,
                    new RouteGeometry(timetable, input.maps.shapes(timetable, ofFiles)),
                    settings,
                    StopTimingFile.read(run)));
    FeedRoutes feeds = new FeedRoutes(timetable);
    Broadcast<ScheduleMatcher> matcher =
        cluster
            .context()
            .broadcast(new ScheduleMatcher(feeds, input.maps.zoneOr(settings.rules().zone())));
    JavaRDD<Trip> asked =
        Trips.within(
            List.of(input.dates),
            Trips.trace(cluster, all, matcher, settings.rules(), locating, tally),
            tally);
    JavaRDD<Trip> onDates =
        RouteTrips.matched(asked, asked.getNumPartitions(), matcher, tally)
            .flatMap(RouteTrips::iterator);
    traced =
        until == null
            ? onDates
            : tally.flatMap(
                onDates, (trip, notices) -> until.known(trip, notices).stream().toList());

    Broadcast<PatternMatcher> shared =
        cluster
            .context()
            .broadcast(
                RunPatterns.matcher(cluster.session(), run, network, feeds, around, settings));
    matching = shared;
    trips =
        tally.flatMap(
            traced, (trip, notices) -> shared.value().match(trip, notices).stream().toList());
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

  /** Each trip with its later links hidden. */
  JavaRDD<CutTrip> cut(double seenShare) {
    Broadcast<PatternMatcher> shared = matching;
    return tally.flatMap(
        traced,
        (trip, notices) -> CutTrip.of(trip, shared.value(), seenShare, notices).stream().toList());
  }

  /** The run's fits for these trips, with the traffic that all of them make. */
  FitGroups fits() {
    return new FitGroups(
        cluster,
        run,
        matching.value(),
        settings.borrowing().orElse(Borrowing.Match.AUTO),
        traced,
        Set.copyOf(routes),
        tally);
  }

  /** The moment that is replayed, if one is. */
  public Optional<ForecastMoment> moment() {
    return Optional.ofNullable(moment);
  }

  /** Whether that moment's rows tell departures from arrivals. */
  boolean logsDepartures() {
    return logsDepartures;
  }

  Settings settings() {
    return settings;
  }

  JavaRDD<MatchedTrip> trips() {
    return trips;
  }

  Set<String> routes() {
    return routes;
  }

  NoticeAccumulator tally() {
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
    new TableFiles(cluster, output).write(table, data);
  }
}
