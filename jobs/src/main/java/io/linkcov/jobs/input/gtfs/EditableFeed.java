package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.comparison.GivenFeed;
import io.linkcov.timetable.publishing.Retiming;
import io.linkcov.timetable.publishing.Transfer;
import io.linkcov.trips.pattern.Timetable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One feed with its files at hand, so that it can be written again with other times. */
public final class EditableFeed {
  private static final String ARRIVAL = "arrival_time";
  private static final String DEPARTURE = "departure_time";

  private final FeedFiles files;
  private final GivenFeed given;

  private EditableFeed(FeedFiles files) throws IOException {
    this.files = files;
    given = new GivenFeed(GtfsFeed.read(files), new HashMap<>(), new ArrayList<>());
    files.read(
        "trips",
        List.of("trip_id"),
        row -> given.blocks().put(row.needed("trip_id"), row.optional("block_id")));
    given.blocks().values().removeIf(String::isEmpty);
    files.read(
        "transfers",
        List.of("transfer_type"),
        row -> {
          // Type 1 is a timed transfer, and 4 one in the same seat.
          if (List.of("1", "4").contains(row.optional("transfer_type"))) {
            given
                .transfers()
                .add(
                    new Transfer(
                        row.optional("from_stop_id"),
                        row.optional("to_stop_id"),
                        row.optional("from_route_id"),
                        row.optional("to_route_id"),
                        row.optional("from_trip_id"),
                        row.optional("to_trip_id"),
                        row.optional("min_transfer_time").isEmpty()
                            ? 0
                            : row.whole("min_transfer_time")));
          }
        });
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
    return GtfsFeed.orRefuse(flag, given, () -> new EditableFeed(chosen));
  }

  public GivenFeed given() {
    return given;
  }

  /** Writes it as a zip in UTF-8. Only the given trips' times differ, and the feed's version. */
  public void write(OutputStream out, Map<String, Retiming> retimed) throws IOException {
    Map<String, Integer> starts = starts(retimed);
    Map<String, FeedCopy.Edit> edits =
        Map.of(
            "stop_times.txt",
            row -> {
              Retiming retiming = retimed.get(row.id("trip_id"));
              Integer start = starts.get(row.id("trip_id"));
              return retiming == null || start == null ? Map.of() : times(row, retiming, start);
            },
            "feed_info.txt",
            row ->
                row.text("feed_version").isEmpty()
                    ? Map.of()
                    : Map.of(
                        "feed_version",
                        Text.format(
                            "%s-retimed-%08x", row.text("feed_version"), retimed.hashCode())));
    ZipOutputStream zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
    for (Content file : files.allFiles()) {
      ZipEntry entry = new ZipEntry(FeedFiles.standardName(file));
      // The same times then give the same bytes.
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      zip.putNextEntry(entry);
      files.copy(file).write(zip, retimed.isEmpty() ? null : edits.get(entry.getName()));
    }
    zip.finish();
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
            starts.put(
                row.id("trip_id"),
                ScheduledTime.of(seconds(row, ARRIVAL), seconds(row, DEPARTURE), false).arrival()
                    - retiming.before().get(0).arrival());
          }
        });
    return starts;
  }

  private static int seconds(FeedRow row, String column) throws Malformed {
    return CallTimes.seconds(row.optional(column));
  }

  /** A cell that is blank stays so. */
  private static Map<String, String> times(FeedRow row, Retiming retiming, int start)
      throws Malformed {
    int sequence = row.whole("stop_sequence");
    Map<String, String> cells = new HashMap<>();
    for (String column :
        List.of(ARRIVAL, DEPARTURE, "start_pickup_drop_off_window", "end_pickup_drop_off_window")) {
      int old = seconds(row, column);
      if (old != ScheduledTime.NO_TIME) {
        int second =
            start
                + (List.of(ARRIVAL, DEPARTURE).contains(column)
                    ? retiming.ofRow(sequence, old - start, column.equals(ARRIVAL))
                    : retiming.moved(sequence, old - start));
        if (second != old) {
          cells.put(
              column, Text.format("%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60));
        }
      }
    }
    return cells;
  }
}
