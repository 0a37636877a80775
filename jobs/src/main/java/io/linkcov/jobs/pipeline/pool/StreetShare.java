package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * One pattern's part in the rows of {@code street_times} of one street link and day type.
 *
 * @param street its two stops as routes are compared, and the day type
 * @param ids the pattern's own ids of those stops
 */
record StreetShare(List<String> street, List<String> ids, PatternId pattern, LinkProfile profile)
    implements Serializable {
  private static final Comparator<StreetShare> ORDER =
      Comparator.comparing(StreetShare::pattern).thenComparingInt(share -> share.profile.link());

  static List<StreetShare> of(StopPattern pattern, List<LinkProfile> profiles, boolean byName) {
    List<String> keys = Borrowing.keys(pattern, byName);
    List<String> stops = pattern.stops();
    return profiles.stream()
        .map(
            profile ->
                new StreetShare(
                    List.of(
                        keys.get(profile.link()), keys.get(profile.link() + 1), profile.dayType()),
                    List.of(stops.get(profile.link()), stops.get(profile.link() + 1)),
                    pattern.id(),
                    profile))
        .toList();
  }

  /**
   * Patterns weigh the same all day, so that the mean does not jump when a route's service ends.
   */
  static List<Row> rows(Iterable<StreetShare> ofStreet) {
    List<StreetShare> shares = new ArrayList<>();
    ofStreet.forEach(shares::add);
    shares.sort(ORDER);
    double[] weights = shares.stream().mapToDouble(share -> share.profile.allTrips()).toArray();
    double total = Arrays.stream(weights).sum();
    List<List<String>> ids = shares.stream().map(StreetShare::ids).distinct().toList();
    List<Row> rows = new ArrayList<>();
    for (int slot = 0; slot < LinkProfile.SLOTS; slot++) {
      double mean = 0;
      double variance = 0;
      int trips = 0;
      Set<String> routes = new HashSet<>();
      for (int i = 0; i < weights.length; i++) {
        LinkProfile profile = shares.get(i).profile;
        mean += weights[i] / total * profile.means()[slot];
        variance += weights[i] / total * profile.sds()[slot] * profile.sds()[slot];
        trips += profile.trips()[slot];
        if (profile.trips()[slot] > 0) {
          routes.add(shares.get(i).pattern.routeId());
        }
      }
      int minute = slot * LinkProfile.SLOT_MINUTES;
      for (int i = 0; trips > 0 && i < ids.size(); i++) {
        rows.add(
            RowFactory.create(
                ids.get(i).get(0),
                ids.get(i).get(1),
                shares.get(0).profile.dayType(),
                LocalTime.MIDNIGHT.plusMinutes(minute).toString(),
                minute,
                mean,
                Math.sqrt(variance),
                trips,
                routes.size()));
      }
    }
    return rows;
  }
}
