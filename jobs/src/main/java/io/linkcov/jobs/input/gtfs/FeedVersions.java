package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedSummary;
import io.linkcov.records.feed.Stops;
import io.linkcov.trips.pattern.Timetable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The feeds that {@code --gtfs} names. A version's trips are read only if some dates need them, so
 * a folder that gathers years of versions costs a night what that night's own do.
 */
public final class FeedVersions {
  private static final class Version {
    final String given;
    final FeedFiles files;
    @Nullable Feed feed;

    Version(String given, FeedFiles files) {
      this.given = given;
      this.files = files;
    }

    Feed feed() {
      if (feed == null) {
        feed = GtfsFeed.orRefuse("--gtfs", given, () -> GtfsFeed.read(files));
      }
      return feed;
    }

    FeedSummary cover() {
      return GtfsFeed.orRefuse("--gtfs", given, () -> FeedVersions.cover(files.again()));
    }
  }

  private final List<Version> versions = new ArrayList<>();
  private final List<FeedSummary> covers;
  private final Stops listed;

  /**
   * Refuses at once a path that holds no feed, a calendar that cannot be read, and any flaw of a
   * feed that is given alone.
   *
   * @param listed the stops of {@code --stops}
   */
  public FeedVersions(Storage storage, List<String> paths, String encoding, Stops listed) {
    this.listed = listed;
    for (String path : paths) {
      versions.addAll(
          GtfsFeed.each(storage, "--gtfs", path, encoding, files -> new Version(path, files)));
    }
    covers =
        versions.size() == 1
            ? List.of(new FeedSummary(versions.get(0).feed().dates(), Set.of()))
            : Requests.forEach(versions, Version::cover);
  }

  private static FeedSummary cover(FeedFiles files) throws IOException {
    SortedSet<String> agencies = new TreeSet<>();
    try {
      files.read("agency", List.of(), row -> agencies.add(row.text("agency_name")));
    } catch (UserError e) {
      // Nothing else needs the file. Such a version is like no other, and so is never superseded.
      agencies.add(files.name());
    }
    String agency = agencies.toString();
    Set<List<String>> routes = new HashSet<>();
    files.read(
        "routes",
        List.of("route_id"),
        row -> routes.add(List.of(agency, row.needed("route_id"), row.id("route_short_name"))));
    return new FeedSummary(CalendarFiles.read(files), routes);
  }

  public int count() {
    return versions.size();
  }

  public Timetable all() {
    return new Timetable(versions.stream().map(Version::feed).toList(), listed);
  }

  /** The versions that those service dates need, in the order in which they were given. */
  public Timetable on(Set<LocalDate> dates) {
    return new Timetable(
        FeedSummary.needed(covers, dates).stream()
            .map(place -> versions.get(place).feed())
            .toList(),
        listed);
  }
}
