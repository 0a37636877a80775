package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.LogReader;
import io.linkcov.jobs.input.parse.FileCounts;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.visits.CatalogEntry;
import io.linkcov.jobs.store.visits.Segment;
import io.linkcov.jobs.store.visits.Source;
import io.linkcov.jobs.store.visits.VisitChange;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Takes new and changed log files into the store, a segment's worth at a time.
 *
 * @param files how many it read
 * @param rows how many rows they had
 */
record Ingest(int files, long rows, Notices notices) {
  static Ingest of(
      Cluster cluster,
      VisitStore store,
      InputFiles input,
      Settings settings,
      LogSettings logs,
      Terminal terminal) {
    Notices notices = new Notices();
    input.ignored().forEach(file -> notices.addFile(NoticeCode.IGNORED_FILE, file, ""));
    List<LogFile> toRead = unread(store, input.logs(), settings, logs);
    if (toRead.isEmpty()) {
      return new Ingest(0, 0, notices);
    }
    cluster.begin(terminal, "Reading %s", Text.count(toRead.size(), "log file"));
    Segment.Reading reading = Segment.Reading.now(store.catalog().nextNumber());
    List<String> unseen = new ArrayList<>();
    long rows = 0;
    for (int from = 0; from < toRead.size(); from += Segment.MOST_FILES) {
      SortedMap<Integer, LogFile> numbered = new TreeMap<>();
      toRead
          .subList(from, Math.min(toRead.size(), from + Segment.MOST_FILES))
          .forEach(file -> numbered.put(store.catalog().nextNumber() + numbered.size(), file));
      LogReader reader = new LogReader(cluster, numbered, input.tables(), logs);
      for (String name : reader.unseenColumns()) {
        if (!unseen.contains(name)) {
          unseen.add(name);
          terminal.warn(
              "The logs settings name the column " + Text.quote(name) + ", which no new file has.");
        }
      }
      rows += take(store, reader, numbered, logs, reading, notices, terminal);
    }
    return new Ingest(toRead.size(), rows, notices);
  }

  /**
   * The files that are new or changed, are to be read otherwise, or have pruned dates to give back.
   */
  private static List<LogFile> unread(
      VisitStore store, List<LogFile> input, Settings settings, LogSettings logs) {
    String keptFrom = new Retention(store.catalog(), settings).oldestStored().toString();
    NavigableMap<String, LogFile> unread = new TreeMap<>();
    input.forEach(file -> unread.put(file.path(), file));
    forEachKnown(
        store,
        unread.navigableKeySet(),
        known -> {
          Source source = known.source();
          if (logs.readAlike(source.settings()) && source.prunedBefore().compareTo(keptFrom) <= 0) {
            unread.remove(source.file().path(), source.file());
          }
        });
    return List.copyOf(unread.values());
  }

  /** Reads only the segments that may hold one of the paths. */
  private static void forEachKnown(
      VisitStore store, NavigableSet<String> paths, Consumer<VisitChange.Listed> action) {
    for (Segment segment : store.catalog().segments()) {
      if (segment.mayHold(paths)) {
        for (Source source : store.segments().sources(segment)) {
          if (!source.detached() && paths.contains(source.file().path())) {
            action.accept(new VisitChange.Listed(segment, source));
          }
        }
      }
    }
  }

  /** Returns the files' rows. */
  private static long take(
      VisitStore store,
      LogReader reader,
      SortedMap<Integer, LogFile> files,
      LogSettings logs,
      Segment.Reading reading,
      Notices notices,
      Terminal terminal) {
    Map<String, VisitChange.Listed> known = new HashMap<>();
    forEachKnown(
        store,
        files.values().stream().map(LogFile::path).collect(Collectors.toCollection(TreeSet::new)),
        old -> known.put(old.source().file().path(), old));
    List<CatalogEntry> added = new ArrayList<>();
    new VisitChange(store, files.lastKey() + 1)
        .commit(
            reader.visits(),
            List.copyOf(known.values()),
            () -> {
              reader
                  .counts()
                  .forEach(
                      (number, counts) -> {
                        CatalogEntry entry =
                            entry(number, Objects.requireNonNull(files.get(number)), logs, counts);
                        VisitChange.Listed old = known.get(entry.source().file().path());
                        if (old != null) {
                          refuseIfPositionsUnread(counts, old.source());
                          refuseIfBarren(entry.source(), old.source());
                          notices.addFile(
                              NoticeCode.REPLACED_FILE, entry.source().file().name(), "");
                        }
                        added.add(entry);
                      });
              return added;
            },
            reading)
        .ifPresent(
            folder ->
                terminal.progress(
                    "The changed files lack some of their earlier visits, which are kept in %s",
                    Storage.show(folder)));
    return added.stream().mapToLong(entry -> entry.source().rows()).sum();
  }

  private static CatalogEntry entry(
      int number, LogFile file, LogSettings settings, FileCounts counts) {
    SortedMap<String, Long> visits = new TreeMap<>();
    counts.kept().forEach((date, rows) -> visits.put(date.toString(), rows));
    return new CatalogEntry(
        new Source(
            number,
            file,
            counts.fingerprint(settings),
            counts.rows(),
            visits,
            counts.serviceDates().stream().map(LocalDate::toString).toList(),
            counts.listsTrips(),
            counts.positions(),
            "",
            false),
        counts.notices().all());
  }

  /** Read without a feed, a file of both kinds would give up its positions and keep the rest. */
  private static void refuseIfPositionsUnread(FileCounts now, Source before) {
    if (before.positions() > 0
        && !before.storedVisits().isEmpty()
        && now.notices().count(NoticeCode.POSITIONS_WITHOUT_FEED) > 0) {
      throw new UserError(
          before.file().name()
              + " has to be read again, and its positions need the GTFS feed of their trips. Give"
              + " it with --gtfs FEED.");
    }
  }

  /** A failed transfer leaves nothing, an error page or a header, which must not erase a day. */
  private static void refuseIfBarren(Source now, Source before) {
    if (now.visits().isEmpty()
        && !before.storedVisits().isEmpty()
        && !now.file().equals(before.file())) {
      throw new UserError(
          Text.format(
              "%s %s, and had %s. Restore it, or move it away to keep its visits. To take them out"
                  + " of use, give it to --withdraw-visits.",
              now.file().name(),
              now.file().size() == 0 ? "is now empty" : "has changed and now gives no visit",
              Text.count(before.rows(), "row")));
    }
  }
}
