package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.input.FileCounts;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.LogReader;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Catalog;
import io.linkcov.jobs.store.VisitStore;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Takes new and changed log files into the store.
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
    Catalog catalog = store.catalog();
    Map<String, Catalog.Source> known = new HashMap<>();
    catalog.sources().forEach(source -> known.put(source.file().path(), source));
    String keptFrom = oldestStored(catalog, settings).toString();
    Notices notices = new Notices();
    input
        .ignored()
        .forEach(file -> notices.add(NoticeCode.IGNORED_FILE, "", 1, new Origin(file, 0), ""));

    SortedMap<Integer, LogFile> toRead = new TreeMap<>();
    List<Catalog.Source> replaced = new ArrayList<>();
    for (LogFile file : input.logs()) {
      Catalog.Source before = known.get(file.path());
      if (before != null
          && before.file().equals(file)
          && logs.readAlike(before.settings())
          && before.prunedBefore().compareTo(keptFrom) <= 0) {
        continue;
      }
      toRead.put(catalog.nextNumber() + toRead.size(), file);
      if (before != null) {
        replaced.add(before);
        notices.add(NoticeCode.REPLACED_FILE, "", 1, new Origin(file.name(), 0), "");
      }
    }
    if (toRead.isEmpty()) {
      return new Ingest(0, 0, notices);
    }

    terminal.progress("Reading %s", Text.count(toRead.size(), "log file"));
    LogReader reader = new LogReader(cluster, toRead, logs);
    reader
        .unseenColumns()
        .forEach(
            name ->
                terminal.warn(
                    "The logs settings name the column "
                        + Text.quote(name)
                        + ", which no new file has."));
    List<Catalog.Source> added = new ArrayList<>();
    store.update(
        toRead.lastKey() + 1,
        reader.visits(),
        replaced,
        () -> {
          reader
              .counts()
              .forEach(
                  (number, counts) ->
                      added.add(
                          source(
                              number, Objects.requireNonNull(toRead.get(number)), logs, counts)));
          refuseEmptied(added, known);
          return added;
        });
    return new Ingest(added.size(), added.stream().mapToLong(Catalog.Source::rows).sum(), notices);
  }

  private static Catalog.Source source(
      int number, LogFile file, LogSettings settings, FileCounts counts) {
    SortedMap<String, Long> visits = new TreeMap<>();
    counts.kept().forEach((date, rows) -> visits.put(date.toString(), rows));
    return new Catalog.Source(
        number,
        file,
        counts.fingerprint(settings),
        counts.rows(),
        visits,
        counts.serviceDates().stream().map(LocalDate::toString).toList(),
        counts.listsTrips(),
        counts.positions(),
        counts.notices().all(),
        "");
  }

  /** A failed transfer leaves an empty file, which must not erase a day of visits. */
  private static void refuseEmptied(List<Catalog.Source> added, Map<String, Catalog.Source> known) {
    for (Catalog.Source source : added) {
      Catalog.Source before = known.get(source.file().path());
      if (before != null && source.file().size() == 0 && !before.visits().isEmpty()) {
        throw new UserError(
            Text.format(
                "%s is now empty, and had %s. Restore it, or move it away to keep its visits. To"
                    + " withdraw them, leave just its header in it.",
                source.file().name(), Text.count(before.rows(), "row")));
      }
    }
  }

  /** The first date that a run may use. */
  static LocalDate oldestKept(Catalog catalog, Settings settings) {
    return catalog
        .newestDate()
        .filter(newest -> settings.retainDays().isPresent())
        .map(newest -> newest.minusDays(settings.retainDays().getAsInt() - 1L))
        .orElse(DateRange.ALL.from());
  }

  /** One day more, so that the end of a trip over midnight is not taken for a trip of its own. */
  static LocalDate oldestStored(Catalog catalog, Settings settings) {
    return oldestKept(catalog, settings).minusDays(1);
  }
}
