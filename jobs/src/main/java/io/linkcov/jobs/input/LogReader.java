package io.linkcov.jobs.input;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.rule.Filters;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.VisitRows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Reads log files on the executors. Small files share a task, and a large one has several. */
public final class LogReader {
  /** Opening a file costs about as much as reading this many bytes. */
  private static final long OPEN_COST = 32 << 10;

  /** Compressed bytes stand for about this many of text. */
  private static final int USUAL_EXPANSION = 8;

  private record Sniffed(Sniffer.@Nullable Found found, @Nullable String refusal)
      implements Serializable {}

  private record Job(int number, int source, String member, LogFormat format, Piece piece)
      implements Serializable {
    long cost() {
      int expansion = format.content().plain() ? 1 : USUAL_EXPANSION;
      double share =
          Math.min(
              1,
              format.content().allowance()
                  / (double) Content.of(format.content().file()).allowance());
      return OPEN_COST + (long) (share * expansion * (piece.to() - piece.from()));
    }
  }

  private record Report(int source, int job, FileCounts counts) implements Serializable {}

  private final SortedMap<Integer, LogFile> files;
  private final List<TableLog> tables;
  private final LogSettings settings;
  private final CollectionAccumulator<Report> reports;
  private final Set<String> columnsSeen = new HashSet<>();
  private final Map<Integer, Sniffer.Found> contents = new HashMap<>();
  private final Dataset<Row> visits;

  /**
   * Refuses any file that cannot be read at all. Each file comes with the number that stands for
   * it.
   */
  public LogReader(
      Cluster cluster,
      SortedMap<Integer, LogFile> files,
      List<TableLog> tables,
      LogSettings settings) {
    this.tables = tables;
    this.files = files;
    this.settings = settings;
    Broadcast<Storage> storage = cluster.sharedStorage();
    CollectionAccumulator<Report> reported =
        cluster.session().sparkContext().collectionAccumulator();
    reports = reported;
    List<Job> jobs = jobs(cluster, storage);
    int tasks = cluster.partitions().toRead(jobs.stream().mapToLong(Job::cost).sum());
    List<List<Job>> shares = WorkPartitions.byCost(jobs, Job::cost, tasks);
    JavaRDD<Row> rows =
        cluster
            .context()
            .parallelize(shares, Math.max(1, shares.size()))
            .flatMap(List::iterator)
            .flatMap(
                job ->
                    Lazily.map(
                        new PieceReader(
                            storage.value(),
                            job.format,
                            job.piece,
                            settings,
                            counts -> reported.add(new Report(job.source, job.number, counts))),
                        visit -> VisitRows.row(visit, job.source, job.member)));
    for (TableLog table : tables) {
      Map<Integer, LogFile> dates = new HashMap<>(files);
      dates.values().removeIf(file -> !table.holds(file));
      if (!dates.isEmpty()) {
        dates.keySet().forEach(source -> contents.put(source, new Sniffer.Found()));
        table.header().forEach(name -> columnsSeen.add(Mapping.normalise(name)));
        rows =
            rows.union(
                table.visits(
                    dates, (source, counts) -> reported.add(new Report(source, 0, counts))));
      }
    }
    visits = cluster.session().createDataFrame(rows, VisitRows.SCHEMA);
  }

  private List<Job> jobs(Cluster cluster, Broadcast<Storage> storage) {
    LogSettings given = settings;
    SortedMap<Integer, LogFile> onDisk = new TreeMap<>(files);
    onDisk.values().removeIf(file -> tables.stream().anyMatch(table -> table.holds(file)));
    List<LogFile> all = List.copyOf(onDisk.values());
    long bytes = all.stream().mapToLong(file -> OPEN_COST + file.size()).sum();
    int tasks = Math.max(1, Math.min(all.size(), cluster.partitions().toRead(bytes)));
    Iterator<Sniffed> results =
        cluster
            .context()
            .parallelize(all, tasks)
            .mapPartitions(
                part -> {
                  Sniffer sniffer = new Sniffer(storage.value(), given, Long.MAX_VALUE);
                  return Lazily.map(part, file -> sniff(sniffer, file));
                })
            .collect()
            .iterator();
    List<Job> jobs = new ArrayList<>();
    for (int source : onDisk.keySet()) {
      Sniffed result = results.next();
      Sniffer.Found found = result.found;
      if (found == null) {
        throw new UserError(String.valueOf(result.refusal));
      }
      contents.put(source, found);
      for (LogFormat format : found.formats()) {
        String member = format.sheet().name().substring(format.content().file().name().length());
        format
            .sheet()
            .pieces()
            .forEach(piece -> jobs.add(new Job(jobs.size(), source, member, format, piece)));
        format.mapping().header().forEach(name -> columnsSeen.add(Mapping.normalise(name)));
      }
    }
    return jobs;
  }

  /** A refusal is a value here, so that it is the first file's whichever task ends first. */
  private static Sniffed sniff(Sniffer sniffer, LogFile file) {
    try {
      return new Sniffed(sniffer.sniff(file), null);
    } catch (UserError e) {
      return new Sniffed(null, e.getMessage());
    }
  }

  /** One row per visit, as {@link VisitRows} lays them out. */
  public Dataset<Row> visits() {
    return visits;
  }

  /** The user's columns that no file has, which are likely mistyped. */
  public List<String> unseenColumns() {
    return Stream.concat(settings.columns().values().stream(), Filters.columns(settings).stream())
        .filter(name -> !columnsSeen.isEmpty() && !columnsSeen.contains(Mapping.normalise(name)))
        .toList();
  }

  /**
   * Each file's counts, once a job has read all of {@link #visits}. Refuses a file that is too
   * dirty.
   */
  public SortedMap<Integer, FileCounts> counts() {
    SortedMap<Integer, FileCounts> counts = new TreeMap<>();
    contents.forEach((source, found) -> counts.put(source, new FileCounts().ignoring(found)));
    Set<List<Integer>> counted = new HashSet<>();
    for (Report report : reports.value()) {
      if (counted.add(List.of(report.source, report.job))) {
        counts.merge(report.source, report.counts, FileCounts::addAll);
      }
    }
    counts.replaceAll(
        (source, ofFile) -> {
          LogFile file = Objects.requireNonNull(files.get(source));
          return ofFile.closed(
              file,
              settings,
              tables.stream()
                  .filter(table -> table.holds(file))
                  .mapToLong(table -> table.rowsAround(file))
                  .sum());
        });
    return counts;
  }
}
