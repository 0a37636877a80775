package io.linkcov.jobs.store.visits;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.TypeReference;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Store;
import io.linkcov.records.notice.Notice;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/**
 * Reads {@code _catalog.json} of any format, which it tells by its keys. Format 1 kept every entry
 * in it, which may be more than the driver holds, so those are streamed into segments. Its file
 * stays as it is until the result is committed, and a migration that is cut off is simply done
 * again.
 */
record CatalogFile(VisitFolders folders, SegmentFiles converted, Supplier<SparkSession> spark) {
  CatalogFile(VisitFolders folders, Supplier<SparkSession> spark) {
    this(folders, folders.segments(), spark);
  }

  /** Format 1 put this and a time zone after the settings of a file whose positions it read. */
  private static final String READ_POSITIONS = " in ";

  private static final Set<String> FORMAT_ONE = Set.of("sources", "batches", "next_number");
  private static final Set<String> FORMAT_TWO =
      Set.of("segments", "days", "earlier", "next_number");
  private static final Set<String> FORMAT_THREE =
      Set.of("segments", "days", "distinct", "shrunken", "next_number");

  record EarlierOfFormatTwo(int batch, Segment files, String alarm) {}

  /** A catalog, and whether it is not yet saved in this form. */
  record Read(Catalog catalog, boolean migrated) {}

  record EntryOfFormatOne(
      int number,
      LogFile file,
      String settings,
      long rows,
      SortedMap<String, Long> visits,
      List<String> serviceDates,
      boolean listsTrips,
      long positions,
      List<Notice> notices,
      String prunedBefore) {
    CatalogEntry entry() {
      return new CatalogEntry(
          new Source(
              number,
              file,
              settings,
              rows,
              visits,
              serviceDates,
              listsTrips,
              positions,
              prunedBefore,
              false),
          notices);
    }
  }

  Optional<Read> read(Terminal terminal) {
    Optional<InputStream> saved = folders.storage().openReplaced(folders.catalogFile());
    if (saved.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = saved.get();
        JsonParser json = Json.parser(in)) {
      return Optional.of(parse(json, terminal));
    } catch (JsonProcessingException e) {
      throw damaged(e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + Storage.show(folders.catalogFile()), e);
    }
  }

  private UserError damaged(String cause) {
    return new UserError(
        Storage.show(folders.catalogFile())
            + " is damaged ("
            + cause
            + ")."
            + VisitCheck.HOW_TO_RECOVER);
  }

  private Read parse(JsonParser json, Terminal terminal) throws IOException {
    List<Segment> segments = new ArrayList<>();
    SortedMap<String, Catalog.Day> days = new TreeMap<>();
    SortedMap<String, DistinctVisits> distinct = new TreeMap<>();
    List<Catalog.Shrunken> shrunken = new ArrayList<>();
    int nextNumber = 0;
    Set<String> keys = new TreeSet<>();
    json.nextToken();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      keys.add(key);
      json.nextToken();
      switch (key) {
        case "segments" -> segments.addAll(Json.whole(json, new TypeReference<List<Segment>>() {}));
        case "days" ->
            days.putAll(Json.whole(json, new TypeReference<Map<String, Catalog.Day>>() {}));
        case "distinct" ->
            distinct.putAll(Json.whole(json, new TypeReference<Map<String, DistinctVisits>>() {}));
        case "shrunken" ->
            shrunken.addAll(Json.whole(json, new TypeReference<List<Catalog.Shrunken>>() {}));
        case "next_number" -> nextNumber = json.getIntValue();
        case "sources" -> readEntries(json, segments);
        case "batches" ->
            Json.whole(json, new TypeReference<Map<String, List<Integer>>>() {})
                .forEach((date, numbers) -> days.put(date, new Catalog.Day(numbers, "")));
        case "earlier" ->
            Json.whole(json, new TypeReference<List<EarlierOfFormatTwo>>() {}).stream()
                .filter(old -> !old.alarm.isEmpty())
                .map(
                    old ->
                        new Catalog.Shrunken(
                            old.batch,
                            old.files.lastSource(),
                            old.alarm.replaceFirst("[.] The earlier visits .*", "")))
                .forEach(shrunken::add);
        default -> json.skipChildren();
      }
    }
    if (!List.of(FORMAT_ONE, FORMAT_TWO, FORMAT_THREE).contains(keys)
        || nextNumber < 1
        || json.nextToken() != null) {
      throw damaged("it is no catalog of a known format, and has the keys " + keys);
    }
    boolean older = !keys.equals(FORMAT_THREE);
    if (older) {
      terminal.progress("Migrating the store's catalog to format %d", Store.FORMAT);
    }
    return new Read(
        new Catalog(
            keys.equals(FORMAT_ONE)
                ? segments.stream()
                    .flatMap(segment -> withPositionsMarked(segment, days, terminal).stream())
                    .toList()
                : segments,
            days,
            distinct,
            shrunken,
            nextNumber),
        older);
  }

  private void readEntries(JsonParser json, List<Segment> segments) throws IOException {
    List<CatalogEntry> entries = new ArrayList<>();
    for (boolean more = json.nextToken() == JsonToken.START_OBJECT; more; ) {
      entries.add(json.readValueAs(EntryOfFormatOne.class).entry());
      more = json.nextToken() == JsonToken.START_OBJECT;
      if (!more || entries.size() == Segment.MOST_FILES) {
        segments.addAll(converted.write(entries, Segment.Reading.now(0)));
        entries.clear();
      }
    }
  }

  /**
   * The first release knew no positions. It dropped their count from a catalog that it saved, and
   * their places from a date that it wrote again. The rows show which of the two happened.
   */
  private List<Segment> withPositionsMarked(
      Segment segment, SortedMap<String, Catalog.Day> days, Terminal terminal) {
    if (converted.sources(segment).stream().noneMatch(CatalogFile::unmarked)) {
      return List.of(segment);
    }
    SortedMap<String, List<Integer>> ofSegment =
        Catalog.empty(1).withDays(days).batchesOn(segment.visits().keySet());
    Map<Integer, List<StoredPart>> parts =
        StoredPart.bySource(folders.read(spark.get(), ofSegment));
    List<CatalogEntry> entries = new ArrayList<>();
    for (CatalogEntry entry : converted.entries(segment)) {
      Source source = entry.source();
      List<StoredPart> stored = parts.getOrDefault(source.number(), List.of());
      if (unmarked(source)) {
        long placeless =
            source.listsTrips() ? 0 : stored.stream().mapToLong(StoredPart::listings).sum();
        if (placeless > 0) {
          terminal.warn(
              Text.format(
                  "An older linkcov erased the places of %s of %s. They are read again when the"
                      + " input has that file.",
                  Text.count(placeless, "position"), source.file().name()));
        }
        source =
            source.withPositions(
                stored.stream().mapToLong(StoredPart::positions).sum(),
                placeless > 0 ? "" : source.settings());
      }
      entries.add(entry.with(source));
    }
    return converted.write(entries, segment.reading());
  }

  private static boolean unmarked(Source source) {
    return source.positions() == 0
        && source.settings().contains(READ_POSITIONS)
        && !source.storedVisits().isEmpty();
  }
}
