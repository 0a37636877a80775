package io.linkcov.jobs.forecast;

import io.linkcov.align.AlignedTrip;
import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.TravelTime;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/** Forecasts the rest of each trip under way. */
public final class Forecasts {
  private Forecasts() {}

  /** Writes {@code forecasts}, and returns how many trips it has. */
  public static long write(NewTrips trips, Path output) {
    JavaRDD<List<Row>> byTrip =
        trips
            .tally()
            .flatMap(
                trips.groups(false),
                (group, notices) ->
                    group.trips().stream()
                        .map(trip -> rows(group, trip, notices))
                        .filter(rows -> !rows.isEmpty())
                        .toList());
    trips.write(Table.FORECASTS, byTrip.flatMap(List::iterator), output);
    return byTrip.count();
  }

  private static List<Row> rows(NewTrips.Group group, MatchedTrip matched, Notices notices) {
    Forecaster forecaster = group.fit().contest().forecaster();
    int lastLink = group.fit().lastKnownLink(matched.nextLink());
    if (matched.nextLink() > forecaster.links()) {
      matched.note(NoticeCode.FINISHED, "", notices);
    } else if (lastLink < forecaster.links()) {
      matched.note(NoticeCode.UNSEEN_LINK, " is forecast up to link " + lastLink, notices);
    }
    if (matched.onDetour() && matched.nextLink() <= lastLink) {
      matched.note(NoticeCode.LEFT_PATTERN, "", notices);
    }
    AlignedTrip trip = matched.trip();
    Forecast forecast =
        forecaster.forecast(
            trip.start().toLocalTime(), group.fit().known(trip.spans()), matched.nextLink());
    List<Row> rows = new ArrayList<>();
    for (int link = matched.nextLink(); link <= lastLink; link++) {
      TravelTime own = forecast.link(link);
      TravelTime rest = forecast.through(link);
      rows.add(
          Keys.row(
              trip.key(),
              trip.serviceDate(),
              trip.tripId(),
              link,
              group.stops().get(link),
              own.mean(),
              own.sd(),
              rest.mean(),
              rest.quantile(0.05),
              rest.quantile(0.5),
              rest.quantile(0.95),
              matched
                  .lastSeen()
                  .plus(Math.round(1000 * rest.mean()), ChronoUnit.MILLIS)
                  .toLocalDateTime(),
              matched.lastSeen().toLocalDateTime()));
    }
    return rows;
  }
}
