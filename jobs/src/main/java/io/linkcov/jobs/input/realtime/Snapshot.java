package io.linkcov.jobs.input.realtime;

import com.google.protobuf.UnsafeByteOperations;
import io.linkcov.jobs.input.bytes.Snapshots;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a feed said at one moment: a {@code FeedMessage}, or one entity or trip update that an
 * archive keeps as a record of its own.
 *
 * @param published its time, or empty
 */
public record Snapshot(String published, List<Message> entities, List<Message> looseUpdates) {
  /** What archives call the time of the snapshot that a record is from. */
  private static final List<String> TIME_NAMES =
      List.of("feed_timestamp", "header_timestamp", "snapshot_timestamp", "snapshot_time");

  private static final Set<String> TRUE = Set.of("1", "true");

  /**
   * Nothing where it is no GTFS-Realtime. This and its messages throw {@link UncheckedIOException}
   * at damage.
   */
  public static Optional<Snapshot> of(Snapshots.Member member) {
    byte[] bytes = member.bytes();
    if (bytes == null) {
      return Optional.empty();
    }
    if (member.json()) {
      return ofRecord(TreeMessage.ofJson(bytes, member.name()));
    }
    Message feed = WireMessage.of(UnsafeByteOperations.unsafeWrap(bytes));
    return feed.message("header", 1).text("gtfs_realtime_version", 1).isEmpty()
        ? Optional.empty()
        : Optional.of(whole(feed));
  }

  /** Takes a record of JSON or Parquet. Some servers wrap the message in a response. */
  public static Optional<Snapshot> ofRecord(Message record) {
    Message feed = record.has("response", 0) ? record.message("response", 0) : record;
    String published = published(feed);
    if (feed.has("stop_time_update", 0) || (feed.has("trip", 0) && !feed.has("position", 0))) {
      return Optional.of(new Snapshot(published, List.of(), List.of(feed)));
    }
    if (feed.has("trip_update", 0) || feed.has("vehicle", 0) || feed.has("alert", 0)) {
      return Optional.of(new Snapshot(published, List.of(feed), List.of()));
    }
    return feed.has("entity", 0) || feed.has("header", 0)
        ? Optional.of(new Snapshot(published, feed.messages("entity", 2), List.of()))
        : Optional.empty();
  }

  private static Snapshot whole(Message feed) {
    return new Snapshot(
        time(feed.message("header", 1).text("timestamp", 3)),
        feed.messages("entity", 2),
        List.of());
  }

  private static String published(Message record) {
    return Stream.concat(
            Stream.of(record.message("header", 1).text("timestamp", 3)),
            TIME_NAMES.stream().map(name -> record.text(name, 0)))
        .map(Snapshot::time)
        .filter(time -> !time.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Libraries give 0 for a time that is not set. */
  static String time(String seconds) {
    return seconds.equals("0") ? "" : seconds;
  }

  /** The messages of one kind, of the entities that are not deleted. */
  Stream<Message> messages(String name, int number) {
    return entities.stream()
        .filter(entity -> entity.has(name, number) && !TRUE.contains(entity.text("is_deleted", 2)))
        .map(entity -> entity.message(name, number));
  }
}
