package io.linkcov.trips.check;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.pattern.Timetable;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Says what share of the logs' trips, routes and stops a timetable has, and warns of a poor fit.
 */
public final class FeedFit {
  /** Real logs have a few depot stops and special routes that no feed lists. */
  private static final double MOST = 0.8;

  private record Share(long matched, long all, String noun) {
    boolean poor() {
      return matched < MOST * all;
    }

    @Override
    public String toString() {
      return all == 0
          ? "no " + noun
          : String.format(
              Locale.ROOT, "%,d of %,d %s (%d%%)", matched, all, noun, 100 * matched / all);
    }
  }

  private FeedFit() {}

  /**
   * Returns the notices on the timetable.
   *
   * @param traced those that {@link FeedTrips} counted
   */
  public static Notices of(
      Timetable timetable, Set<String> routes, Set<String> stops, Notices traced) {
    Notices notices = new Notices();
    if (timetable.feeds().isEmpty()) {
      return notices;
    }
    timetable.feeds().forEach(feed -> feed.notices().forEach(notices::add));
    Origin feed = new Origin(timetable.feeds().get(timetable.feeds().size() - 1).name(), 0);
    List<String> missing = routes.stream().filter(timetable.hasRoute().negate()).toList();
    missing.forEach(
        route -> notices.add(NoticeCode.ROUTE_NOT_IN_FEED, route, 1, feed, "no route " + route));
    long matched = traced.count(NoticeCode.IN_FEED);
    long withKnownId = matched + traced.count(NoticeCode.FEED_CONTRADICTED);
    Share trips =
        new Share(matched, withKnownId + traced.count(NoticeCode.NOT_IN_FEED), "trip ids");
    Share ofRoutes = new Share(routes.size() - missing.size(), routes.size(), "routes");
    Share ofStops =
        new Share(stops.stream().filter(timetable::hasStop).count(), stops.size(), "stops");
    // A log with trip ids of its own, and routes, needs none of the feed's.
    boolean needsTrips = withKnownId > 0 || traced.count(NoticeCode.UNKNOWN_TRIP) > 0;
    boolean poor = (needsTrips && trips.poor()) || ofRoutes.poor() || ofStops.poor();
    notices.add(
        poor ? NoticeCode.FEED_MISMATCH : NoticeCode.FEED_MATCH,
        "",
        1,
        feed,
        "matched " + trips + ", " + ofRoutes + " and " + ofStops);
    return notices;
  }
}
