package io.linkcov.jobs.input.format;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.SnapshotSigns;
import io.linkcov.jobs.input.bytes.ZipMember;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the files that lie among logs and are none. */
public final class NotLogs {
  /** What editors, transfers and Hadoop leave beside real files. */
  public static final String HIDDEN =
      "(?s)[._].*|~\\$.*|.*~|.*\\.(tmp|part|partial|filepart|_copying_|crc)";

  public static final String DOCUMENTS =
      "(?s).*\\.(md|geojson|pdf|html?|png|jpe?g|docx?|ini|db|conf|ya?ml|sh|py|sql|md5|sha\\d*)"
          + "|(readme|licen[cs]es?|notice|copying)(\\..*)?|true-.*\\.csv|datapackage\\.json";

  /**
   * A name with gtfs in it that says what else it is, so that a night need not open years of them.
   */
  private static final String LIVE_NAME =
      "(?s).*(gtfs[-_. ]?(rt|real[-_ ]?time)|vehicle[-_ ]?position|trip[-_ ]?update).*";

  /** The other tables of a TIDES package, as a file or as the folder of its parts. */
  private static final Pattern TIDES_TABLES =
      Pattern.compile(
          "(?i)/(vehicle_locations|passenger_events|fare_transactions|station_activities|devices|operators|vehicles|train_cars|vehicle_train_cars)([._-][^/]*)?(/[^/]*=[^/]*)*(/[^/]*)?$");

  private static final List<String> TIDES_KEYS =
      List.of("location_ping_id", "passenger_event_id", "fare_action");

  /** A table with this many of a layout's columns was meant as a log. */
  private static final int MEANT_AS_LOG = 3;

  private NotLogs() {}

  /**
   * Whether it is named like a GTFS feed, and is no archive of snapshots or logs. Its name is
   * believed where it cannot be opened.
   */
  public static boolean feedArchive(Storage storage, Content file) {
    if (!file.baseName().matches("(?s).*gtfs.*\\.zip") || file.baseName().matches(LIVE_NAME)) {
      return false;
    }
    try {
      return !SnapshotSigns.in(storage, file, file.head(storage))
          && ZipMember.all(storage, file).stream()
              .map(Content::baseName)
              .allMatch(
                  name ->
                      name.endsWith(".txt")
                          || name.matches(DOCUMENTS + "|" + HIDDEN + "|.*\\.zip"));
    } catch (IOException | UserError e) {
      return true;
    }
  }

  /** Of an archive's members, those that may be logs. The others are named, unless hidden. */
  static List<Content> without(Storage storage, List<Content> members, Consumer<String> ignored) {
    Set<String> feeds =
        members.stream()
            .filter(member -> member.baseName().equals("stop_times.txt"))
            .map(NotLogs::folder)
            .collect(Collectors.toSet());
    List<Content> logs = new ArrayList<>();
    for (Content member : members) {
      String name = member.baseName();
      if (name.matches(DOCUMENTS)
          || feedArchive(storage, member)
          || (name.endsWith(".txt") && feeds.contains(folder(member)))) {
        ignored.accept(member.name());
      } else if (!name.matches(HIDDEN)) {
        logs.add(member);
      }
    }
    return logs;
  }

  private static String folder(Content member) {
    return member.name().substring(0, member.name().lastIndexOf('/'));
  }

  static boolean otherTidesTable(Sheet sheet, Mapping mapping) {
    boolean visits = mapping.complete() && !mapping.layout().listsTrips();
    // Fare and passenger events may have places too, and are no positions of buses.
    boolean events =
        mapping.layout().positions()
            && TIDES_KEYS.stream().skip(1).anyMatch(key -> mapping.find(key) >= 0);
    return (!visits || events)
        && (TIDES_KEYS.stream().anyMatch(key -> mapping.find(key) >= 0)
            || (!mapping.complete()
                && mapping.find("trip_stop_sequence") < 0
                && !meantAsLog(mapping)
                && TIDES_TABLES.matcher(sheet.name()).find()));
  }

  static boolean meantAsLog(Mapping mapping) {
    return mapping.columns().size() >= MEANT_AS_LOG && Field.TIMES.stream().anyMatch(mapping::has);
  }
}
