package io.linkcov.trips.check;

import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.notice.Sightings;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Names each route that keeps under half of its trips, whichever rules took them. */
public final class LostTrips {
  private LostTrips() {}

  /**
   * Returns a notice for each such route.
   *
   * @param traced all that reading and tracing noted
   * @param dates those whose trips the run should have used
   * @param kept each route's trips that measure something
   */
  public static Notices of(Notices traced, Predicate<LocalDate> dates, Map<String, Long> kept) {
    SortedMap<String, Sightings.Seen> seen = traced.sightings().byRoute(dates);
    // A file's notices are not kept by date, and the file may reach far beyond the run's dates.
    double onDates =
        1
            - (double)
                    (traced.count(NoticeCode.OUTSIDE_DATES)
                        + traced.count(NoticeCode.EXCLUDED_DATE))
                / Math.max(1, traced.rowsUsed() + traced.rowsSetAside());
    SortedMap<String, Notice.Example> lost = new TreeMap<>();
    for (Notice notice : traced.all()) {
      String route = notice.routeId();
      long count = Math.round(onDates * notice.count());
      if (route.isEmpty() || notice.examples().isEmpty()) {
        continue;
      }
      Origin origin = notice.examples().get(0).origin();
      if (notice.code() == NoticeCode.UNTIMED_TRIP) {
        seen.merge(
            route,
            new Sightings.Seen(count, origin),
            (timed, untimed) ->
                new Sightings.Seen(timed.trips() + untimed.trips(), timed.origin()));
      } else if (notice.code() == NoticeCode.NO_PLACE
          && count > traced.sightings().positions(route)) {
        lost.put(
            route,
            new Notice.Example(
                origin, "route " + route + " has no place in most of its positions"));
      }
    }
    seen.forEach(
        (route, all) -> {
          long used = kept.getOrDefault(route, 0L);
          if (2 * used < all.trips()) {
            lost.put(
                route,
                new Notice.Example(
                    all.origin(),
                    String.format(
                        Locale.ROOT, "route %s kept %,d of %,d", route, used, all.trips())));
          }
        });
    Notices notices = new Notices();
    lost.forEach(
        (route, example) ->
            notices.add(NoticeCode.LOST_TRIPS, route, 1, example.origin(), example.detail()));
    return notices;
  }
}
