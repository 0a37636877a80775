package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Explains why the logs gave not one trip. */
final class NothingUsable {
  private static final Set<NoticeCode> OF_POSITIONS =
      Set.of(NoticeCode.BROKEN_SNAPSHOT, NoticeCode.POSITIONS_WITHOUT_FEED, NoticeCode.SILENCE);

  static final String ACCEPT_UNCERTAIN =
      "To accept those of up to two minutes, add --set trips.max-uncertainty=2m.";

  private NothingUsable() {}

  public static UserError error(
      InputFiles files, DateChoice dates, Notices notices, Storage storage, LogSettings settings) {
    List<String> parts = new ArrayList<>();
    parts.add(
        dates.equals(DateChoice.ALL)
            ? "The logs have no usable trip."
            : "The logs have no usable trip on the dates that --from, --to or --window ask for.");
    notices.totals().stream()
        .filter(
            notice ->
                notice.code().unit() == NoticeCode.Unit.ROWS
                    || notice.code() == NoticeCode.EMPTY_FILE
                    || notice.code() == NoticeCode.IGNORED_FILE
                    || notice.code() == NoticeCode.FEED_CONTRADICTED
                    || notice.code() == NoticeCode.LONG_GAP
                    || OF_POSITIONS.contains(notice.code()))
        .sorted(Comparator.comparingLong(notice -> -notice.count()))
        .limit(3)
        .forEach(
            notice ->
                parts.add(
                    notice.code().describe(notice.count())
                        + ", such as "
                        + notice.examples().get(0)
                        + "."));
    if (notices.count(NoticeCode.UNKNOWN_TRIP) > 0) {
      parts.add("Give their routes with --gtfs FEED, or put TIDES's trips_performed in the input.");
    } else if (notices.count(NoticeCode.UNMATCHED_UPDATE) > 0) {
      parts.add("Give the feed of those trips and dates with --gtfs FEED.");
    } else if (notices.count(NoticeCode.UNCERTAIN_TIME) > 0) {
      parts.add("A time with an uncertainty is not taken as measured. " + ACCEPT_UNCERTAIN);
    } else if (notices.count(NoticeCode.STILL_PREDICTED) > 0) {
      parts.add(
          "A prediction is never taken for a measured time. Save a snapshot every minute, for some"
              + " hours at least.");
    } else if (notices.count(NoticeCode.TOO_MANY_STOPS) > 0) {
      parts.add("A trip may have " + Trip.MAX_STOPS + " stops.");
    } else if (notices.count(NoticeCode.POSITIONS_WITHOUT_FEED) > 0) {
      parts.add("Give the feed of their trips with --gtfs FEED.");
    } else if (notices.count(NoticeCode.SILENCE) > 0) {
      parts.add("The positions are too far apart to time a stop. Collect one every 30 seconds.");
    } else if (Stream.of(
            NoticeCode.NO_WAY,
            NoticeCode.OFF_ROUTE,
            NoticeCode.OUTSIDE_TRIP,
            NoticeCode.NO_TRIP_OR_ROUTE,
            NoticeCode.NO_STOP_PASSED)
        .anyMatch(code -> notices.count(code) > 0)) {
      parts.add(
          "Positions need a trip id or a route of the GTFS feed, and the feed needs its trips'"
              + " stops and their places. Check that the feed is the right one with linkcov"
              + " inspect.");
    } else if (dates.equals(DateChoice.ALL) && !files.logs().isEmpty()) {
      parts.add("Columns found: " + files.columns(storage, settings) + ".");
      parts.add(
          "Needed: route_id, stop_id, arrival_time, and trip_id or vehicle_id, or those of another"
              + " known layout.");
    }
    return new UserError(Text.printable(String.join(" ", parts)));
  }
}
