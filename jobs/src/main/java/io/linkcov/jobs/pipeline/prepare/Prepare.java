package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.PublishedTables;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.visits.Catalog;
import io.linkcov.jobs.store.visits.TrustedDates;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.numeric.RandomStream;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.trips.pattern.Timetable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;

/** Takes in the logs, and writes an unpublished run's links, observations and notices. */
public final class Prepare {
  /**
   * What to prepare.
   *
   * @param routes those to fit, or none for all
   */
  public record Request(
      List<String> inputs,
      InputFiles files,
      DateChoice dates,
      SortedSet<String> routes,
      FeedVersions feeds,
      FeedMaps maps) {}

  private final Cluster cluster;
  private final StoreWriter writer;
  private final Settings settings;
  private final Request request;
  private final Terminal terminal;

  public Prepare(
      Cluster cluster, StoreWriter writer, Settings settings, Request request, Terminal terminal) {
    this.cluster = cluster;
    this.writer = writer;
    this.settings = settings;
    this.request = request;
    this.terminal = terminal;
  }

  /**
   * Returns the new run, or the one that was cut off if it stands on the same visits and settings.
   */
  public Run run() {
    long started = System.nanoTime();
    VisitStore store = VisitStore.open(writer, cluster::session, terminal);
    Ingest ingest =
        Ingest.of(
            cluster,
            store,
            request.files,
            settings,
            settings.logs().with(request.maps.zone()),
            terminal);
    Catalog catalog = store.catalog();
    TrustedDates trusted = new TrustedDates(catalog);
    LocalDate newest =
        trusted
            .newest()
            .orElseThrow(
                () ->
                    nothingUsable(
                        new WindowFiles(
                            store.stored(), List.of(DateRange.ALL), request.files.logs()),
                        new Notices()));
    DateRange dates = request.dates.resolve(newest, new Retention(catalog, settings).oldestKept());

    Notices notices = new Notices().addAll(ingest.notices());
    Tracing tracing = new Tracing(cluster, settings, request.feeds, request.maps, terminal);
    Tracing.Input input =
        tracing.input(store.stored(), List.of(dates), request.files.logs(), notices);
    WindowFiles sources = input.files();
    String signature =
        signature(sources, input.timetable(), dates)
            + input
                .geometry()
                .map(shapes -> " " + Long.toHexString(shapes.fingerprint()))
                .orElse("");
    Optional<Run> cutOff =
        writer
            .unfinished()
            .filter(run -> run.manifest().signature().equals(signature))
            .filter(run -> PublishedTables.damage(run).isEmpty())
            .map(writer::toFit);
    if (cutOff.isPresent()) {
      terminal.progress(
          "Resuming run %s, which was prepared from the same logs and settings", cutOff.get().id());
      cutOff.get().save(cutOff.get().manifest().withSettings(settings));
      return cutOff.get();
    }

    LogAlarms logAlarms =
        new LogAlarms(
            store,
            trusted,
            writer.store().findLatest().flatMap(Run::findManifest),
            settings,
            writer.publishes());
    logAlarms.noteStrays(notices);
    notices.addAll(sources.notices());

    Run run = writer.newRun();
    PreparedTables.Written written;
    try {
      NoticeAccumulator tally = new NoticeAccumulator(cluster);
      written =
          new PreparedTables(
                  cluster,
                  settings,
                  request.routes,
                  terminal,
                  traced -> nothingUsable(sources, traced))
              .write(run, tracing.trace(input, tally), dates, tally, notices);
    } catch (UserError e) {
      writer.remove(run);
      throw e;
    }
    LocalDate lastDay =
        dates.to().isBefore(newest) || request.dates.to().isPresent() ? dates.to() : newest;
    List<Alarm> alarms = logAlarms.of(written.tripsByDate(), written.missingRoutes(), lastDay);
    writer.prepared(
        run,
        manifest(
            run,
            signature,
            catalog.nextNumber(),
            counts(ingest, sources, written, notices),
            written,
            notices,
            alarms,
            started));
    return run;
  }

  private UserError nothingUsable(WindowFiles sources, Notices ofTrips) {
    Notices notices = new Notices().addAll(ofTrips).addAll(sources.notices());
    return NothingUsable.error(
        request.files, request.dates, notices, cluster.storage(), settings.logs());
  }

  private String signature(WindowFiles sources, Timetable timetable, DateRange dates) {

    String all =
        List.of(
                Manifest.productVersion(),
                sources.numbers(),
                dates,
                request.routes,
                timetable.feeds().stream().map(Feed::fingerprint).toList(),
                timetable.listed().hashCode(),
                settings.preparing().toSortedText())
            .toString();
    return Long.toHexString(RandomStream.child(0, all));
  }

  private static Map<String, Long> counts(
      Ingest ingest, WindowFiles sources, PreparedTables.Written written, Notices notices) {

    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("new_files", (long) ingest.files());
    counts.put("new_rows", ingest.rows());
    counts.put("files", (long) sources.numbers().size());
    counts.put("rows_read", sources.rows());
    counts.put("rows_used", notices.rowsUsed());
    counts.put("rows_set_aside", notices.rowsSetAside());
    counts.putAll(ObservationRows.counts(written.trips()));
    return counts;
  }

  private Manifest manifest(
      Run run,
      String signature,
      int nextSource,
      Map<String, Long> counts,
      PreparedTables.Written written,
      Notices notices,
      List<Alarm> alarms,
      long started) {
    SortedMap<String, Long> trips = new TreeMap<>();
    written.tripsByDate().forEach((date, count) -> trips.put(date.toString(), count));
    Map<String, Long> byCode = new LinkedHashMap<>();
    notices.totals().forEach(notice -> byCode.put(notice.code().code(), notice.count()));
    return new Manifest(
        run.id(),
        Manifest.PREPARED,
        Manifest.productVersion(),
        Instant.now().toString(),
        signature,
        nextSource,
        settings.fits().seed(),
        request.inputs,
        List.copyOf(request.routes),
        new Manifest.Dates(trips.firstKey(), trips.lastKey(), trips),
        counts,
        byCode,
        Map.of("prepare", (System.nanoTime() - started) / 1e9),
        alarms,
        settings.recorded());
  }
}
