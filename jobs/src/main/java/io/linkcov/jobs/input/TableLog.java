package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.format.Sniffer;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.input.table.DateFilters;
import io.linkcov.jobs.input.table.RowDates;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.visit.DateRange;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * A table of Spark's catalog as logs. Each of its dates stands for one file, whose size is its
 * number of rows and whose time is a checksum of them. So the store reads a date again when its
 * rows change, and keeps its visits when it has gone.
 */
public final class TableLog {

  /** The days before a date within which another shows that it is no stray, as the store has it. */
  private static final int SHORT_GAP = 3;

  /** One date's rows. The sum of their hashes does not depend on their order. */
  private record Checksum(long rows, long sum) implements Serializable {
    static Checksum of(String[] cells) {
      return new Checksum(1, MurmurHash3.hash128x64(String.join("\0", cells).getBytes(UTF_8))[0]);
    }

    Checksum plus(Checksum other) {
      return new Checksum(rows + other.rows, sum + other.sum);
    }
  }

  private final Cluster cluster;
  private final CatalogTable table;
  private final LogSettings settings;
  private final DateFilters filters;
  private final LogFormat format;
  private final RowDates rowDates;
  private final Column listedBy;
  private final List<LogFile> files;

  /** Refuses a table that is no log. */
  public TableLog(Cluster cluster, String name, LogSettings settings, DateChoice dates) {
    this.cluster = cluster;
    this.settings = settings;
    table = CatalogTable.open(cluster, name);
    Sniffer sniffer = new Sniffer(cluster.storage(), settings, Long.MAX_VALUE);
    Mapping mapping = sniffer.mappingOrRefuse(TableSample.empty(table, table.name()));
    if (mapping.layout().positions() && settings.feed() == null) {
      throw new UserError(
          table.name()
              + " holds GPS positions, which need the GTFS feed of their trips. Give it with --gtfs"
              + " FEED.");
    }
    filters = new DateFilters(table, mapping);
    LocalDate today = LocalDate.now(ZoneOffset.ofHours(14));
    Optional<LocalDate> end =
        dates.window().isEmpty()
            ? dates.to()
            : dates
                .to()
                .or(() -> filters.newest().map(newest -> newest.isAfter(today) ? today : newest));
    LocalDate to = dates.to().orElse(DateRange.ALL.to());
    LogFormat sampled =
        sniffer.format(TableSample.of(table, filters.between(first(dates, end), to), mapping));
    format = sampled.of(sampled.content().file(), TableSample.empty(table, table.name()));
    rowDates = new RowDates(mapping, format.dayFirst());
    LocalDate from =
        first(dates, dates.window().isEmpty() || dates.to().isPresent() ? end : newest(end, today));
    // Without a plain service date, a day's rows lie on up to three dates of their times.
    int margin = plainServiceDates(sampled.sheet()) ? 0 : 1;
    listedBy = filters.between(from.minusDays(margin), to.plusDays(margin));
    files = list(from.minusDays(margin), to.plusDays(margin));
  }

  private static LocalDate first(DateChoice dates, Optional<LocalDate> end) {
    return dates.window().isEmpty()
        ? dates.from().orElse(DateRange.ALL.from())
        : end.map(last -> last.minusDays(dates.window().getAsInt() - 1L))
            .orElse(DateRange.ALL.from());
  }

  /** The newest date that has begun, and does not stand alone as that of a wrong clock does. */
  private Optional<LocalDate> newest(Optional<LocalDate> guess, LocalDate today) {
    RowDates dated = rowDates;
    for (LocalDate since :
        Stream.concat(
                guess.stream()
                    .flatMap(date -> Stream.of(date.minusDays(1), date.minusDays(2L * SHORT_GAP))),
                Stream.of(DateRange.ALL.from()))
            .toList()) {
      NavigableSet<LocalDate> found =
          table
              .cells(filters.between(since, today), dated.columns()::contains)
              .map(dated::of)
              .countByValue()
              .keySet()
              .stream()
              .filter(date -> !date.equals(RowDates.UNDATED))
              .map(LocalDate::parse)
              .filter(date -> !date.isBefore(since) && !date.isAfter(today))
              .collect(Collectors.toCollection(TreeSet::new));
      Optional<LocalDate> newest =
          found.descendingSet().stream()
              .filter(date -> !found.subSet(date.minusDays(SHORT_GAP), date).isEmpty())
              .findFirst();
      if (newest.isPresent()) {
        return newest;
      }
    }
    return Optional.empty();
  }

  private boolean plainServiceDates(Sheet sample) {
    return !format.mapping().layout().live()
        && sample.first(cluster.storage(), 1).stream()
            .map(row -> format.mapping().of(Field.SERVICE_DATE, row.values()))
            .anyMatch(date -> date.matches("\\d{4}-\\d\\d-\\d\\d|1?\\d{8}"));
  }

  private List<LogFile> list(LocalDate from, LocalDate to) {
    RowDates dated = rowDates;
    String first = from.toString();
    String last = to.toString();
    Map<String, Checksum> byDate =
        table
            .cells(listedBy, column -> true)
            .mapToPair(cells -> new Tuple2<>(dated.of(cells), Checksum.of(cells)))
            .filter(
                row ->
                    row._1().equals(RowDates.UNDATED)
                        || (row._1().compareTo(first) >= 0 && row._1().compareTo(last) <= 0))
            .reduceByKeyLocally(Checksum::plus);
    long header = Checksum.of(table.header().toArray(String[]::new)).sum;
    return new TreeMap<>(byDate)
        .entrySet().stream()
            .map(
                date ->
                    new LogFile(
                        table.name() + "/" + date.getKey(),
                        date.getValue().rows,
                        date.getValue().sum + header))
            .toList();
  }

  public String name() {
    return table.name();
  }

  /** One for each date that has rows. */
  List<LogFile> files() {
    return files;
  }

  List<String> header() {
    return table.header();
  }

  boolean holds(LogFile file) {
    return file.path().startsWith(table.name() + "/");
  }

  /** Rows that show no date are mostly malformed, so theirs is a share of all rows. */
  long rowsAround(LogFile file) {
    return date(file).equals(RowDates.UNDATED) ? files.stream().mapToLong(LogFile::size).sum() : 0;
  }

  private String date(LogFile file) {
    return file.path().substring(table.name().length() + 1);
  }

  /** Takes the counts of one date, by the number that stands for it. */
  interface Counted extends Serializable {
    void add(int source, FileCounts counts);
  }

  /**
   * The rows of {@link VisitRows} for some of its dates. A row's line is its place once they are
   * sorted.
   */
  JavaRDD<Row> visits(Map<Integer, LogFile> chosen, Counted counted) {
    Map<String, Integer> sources = new HashMap<>();
    Map<Integer, LogFormat> formats = new HashMap<>();
    chosen.forEach(
        (source, file) -> {
          sources.put(date(file), source);
          formats.put(source, format.of(file, TableSample.empty(table, file.name())));
        });
    List<LocalDate> dates =
        sources.keySet().stream()
            .filter(date -> !date.equals(RowDates.UNDATED))
            .map(LocalDate::parse)
            .sorted()
            .toList();
    // Rows without a date lie among those of all the dates that were listed.
    boolean undated = dates.size() < sources.size();
    Column filter =
        undated
            ? listedBy
            : listedBy.and(filters.byOwnDates(dates.get(0), dates.get(dates.size() - 1)));
    RowDates dated = rowDates;
    LogSettings given = settings;
    JavaRDD<Row> rows =
        table
            .cells(filter, column -> true)
            .flatMap(
                cells ->
                    Stream.ofNullable(sources.get(dated.of(cells)))
                        .map(source -> RowFactory.create(source, cells))
                        .iterator());
    return cluster
        .session()
        .createDataFrame(rows, StructType.fromDDL("source INT, cells ARRAY<STRING>"))
        .repartition(sources.size(), col("source"))
        .sortWithinPartitions("source", "cells")
        .javaRDD()
        .mapPartitions(sorted -> new TableReader(formats, given, counted).visits(sorted));
  }
}
