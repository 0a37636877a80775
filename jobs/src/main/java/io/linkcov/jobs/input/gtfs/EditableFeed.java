package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.proposal.Retiming;
import io.linkcov.trips.pattern.Timetable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One feed with its files at hand, so that it can be written again with other times. */
public final class EditableFeed {
  private final Storage storage;
  private final FeedFiles files;
  private final Feed feed;
  private final Map<String, String> blocks = new HashMap<>();

  private EditableFeed(Storage storage, FeedFiles files) throws IOException {
    this.storage = storage;
    this.files = files;
    feed = GtfsFeed.read(files);
    files.read(
        "trips",
        List.of("trip_id"),
        row -> blocks.put(row.needed("trip_id"), row.optional("block_id")));
    blocks.values().removeIf(String::isEmpty);
  }

  /** Of the versions at the path that a flag names, the one in force on a date. */
  public static EditableFeed read(
      Storage storage, String flag, String given, String encoding, LocalDate date) {
    Map<String, FeedFiles> byName = new HashMap<>();
    List<Feed> calendars =
        GtfsFeed.each(
            storage,
            flag,
            given,
            encoding,
            files -> {
              byName.put(files.name(), files);
              return new Feed(
                  files.name(),
                  Map.of(),
                  Map.of(),
                  Stops.NONE,
                  CalendarFiles.read(files.again()),
                  List.of());
            });
    FeedFiles chosen =
        Objects.requireNonNull(byName.get(new Timetable(calendars).on(date).get(0).name()));
    return GtfsFeed.orRefuse(flag, given, () -> new EditableFeed(storage, chosen));
  }

  public Feed feed() {
    return feed;
  }

  /** Each trip's block, by its id. */
  public Map<String, String> blocks() {
    return blocks;
  }

  /**
   * Writes it as a zip. Only the times of the given trips differ, and all other files are copied.
   */
  public void write(OutputStream out, Map<String, Retiming> retimed) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
    for (Content file : files.allFiles()) {
      ZipEntry entry = new ZipEntry(FeedFiles.standardName(file));
      // The same times then give the same bytes.
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      zip.putNextEntry(entry);
      if (entry.getName().equals("stop_times.txt") && !retimed.isEmpty()) {
        writeStopTimes(zip, retimed);
      } else {
        try (InputStream in = file.open(storage)) {
          in.transferTo(zip);
        }
      }
    }
    zip.finish();
  }

  private void writeStopTimes(OutputStream out, Map<String, Retiming> retimed) throws IOException {
    Map<String, Integer> starts = starts(retimed);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    files.copy(
        "stop_times",
        cells ->
            text.write(
                cells.stream()
                    .map(EditableFeed::quoted)
                    .collect(Collectors.joining(",", "", "\n"))),
        row -> {
          String trip = row.id("trip_id");
          Retiming retiming = retimed.get(trip);
          Integer start = starts.get(trip);
          return retiming == null || start == null ? Map.of() : times(row, retiming, start);
        });
    text.flush();
  }

  /** The first departures as the file has them, which for a trip by headway may be any time. */
  private Map<String, Integer> starts(Map<String, Retiming> retimed) throws IOException {
    Map<String, Integer> starts = new HashMap<>();
    files.read(
        "stop_times",
        List.of("trip_id", "stop_sequence"),
        row -> {
          Retiming retiming = retimed.get(row.id("trip_id"));
          if (retiming != null && retiming.sequences().get(0) == row.whole("stop_sequence")) {
            starts.put(row.id("trip_id"), time(row).departure());
          }
        });
    return starts;
  }

  private static ScheduledTime time(FeedRow row) throws Malformed {
    return ScheduledTime.of(
        CallTimes.seconds(row.optional("arrival_time")),
        CallTimes.seconds(row.optional("departure_time")),
        false);
  }

  private static Map<String, String> times(FeedRow row, Retiming retiming, int start)
      throws Malformed {
    int sequence = row.whole("stop_sequence");
    ScheduledTime old = time(row).later(-start);
    ScheduledTime time =
        retiming
            .ofCall(sequence)
            .orElseGet(
                () ->
                    old.timed()
                        ? new ScheduledTime(
                            retiming.ofWaypoint(sequence, old.arrival()),
                            retiming.ofWaypoint(sequence, old.departure()),
                            false)
                        : old);
    return !time.timed() || (time.arrival() == old.arrival() && time.departure() == old.departure())
        ? Map.of()
        : Map.of(
            "arrival_time",
            clock(start + time.arrival()),
            "departure_time",
            clock(start + time.departure()));
  }

  private static String clock(int second) {
    return Text.format("%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
  }

  private static String quoted(String cell) {
    return cell.chars().anyMatch(letter -> "\",\r\n".indexOf(letter) >= 0)
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }
}
