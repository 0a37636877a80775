package io.linkcov.jobs.forecast;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.forecasts.MatchedTrip;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.align.AlignedTrip;
import java.io.Serializable;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the rest of each trip under way.
 *
 * @param moment the one that is replayed. Without one, each trip is forecast as of its last stop.
 * @param logsDepartures whether a bus without a departure from its first stop is still there
 */
public record Forecasts(
    @Nullable ForecastMoment moment, boolean logsDepartures, Duration maxSilence)
    implements Serializable {

  /** Writes {@code forecasts}, and returns how many trips it has. */
  public static long write(NewTrips trips, Path output) {
    Forecasts forecasts =
        new Forecasts(
            trips.moment().orElse(null), trips.logsDepartures(), trips.settings().maxSilence());
    JavaRDD<List<Row>> byTrip =
        trips
            .tally()
            .flatMap(
                trips.fits().of(trips.trips(), trip -> trip, false),
                (group, notices) ->
                    group.trips().stream()
                        .map(trip -> forecasts.rows(group, trip, notices))
                        .filter(rows -> !rows.isEmpty())
                        .toList());
    trips.write(Table.FORECASTS, byTrip.flatMap(List::iterator), output);
    return byTrip.count();
  }

  private List<Row> rows(FitGroup<MatchedTrip> group, MatchedTrip trip, Notices notices) {
    StoredFit fit = group.fit();
    int links = trip.lastLink();
    if (trip.nextLink() > links) {
      trip.note(NoticeCode.FINISHED, "", notices);
      return List.of();
    }
    Forecast asSeen =
        fit.comparison().forecast(Method.DEFAULT, fit.sighting(trip), group.traffic());
    Forecast forecast =
        moment == null
            ? asSeen
            : atMoment(asSeen, trip, moment.secondsSince(trip.lastSeen()), notices).orElse(null);
    if (forecast == null) {
      return List.of();
    }
    int lastLink = Math.min(links, fit.lastKnownLink(trip.nextLink()));
    if (lastLink < links) {
      trip.note(NoticeCode.UNSEEN_LINK, " is forecast up to link " + lastLink, notices);
    }
    if (trip.onDetour() && trip.nextLink() <= lastLink) {
      trip.note(NoticeCode.LEFT_PATTERN, "", notices);
    }
    List<Row> rows = new ArrayList<>();
    Provenance basis = Provenance.OWN_TRIPS;
    for (int link = trip.nextLink(); link <= lastLink; link++) {
      basis = basis.and(fit.basis().get(link - 1));
      rows.add(row(trip, forecast, link, group.stops().get(link), basis));
    }
    return rows;
  }

  /** Nothing, but a notice, for a trip that is not under way after so many seconds of silence. */
  private Optional<Forecast> atMoment(
      Forecast asSeen, MatchedTrip trip, double waited, Notices notices) {
    double overdue = waited - asSeen.link(trip.nextLink()).mean();
    if (overdue > maxSilence.toSeconds()) {
      trip.note(
          NoticeCode.SILENT_TRIP, " was last seen at " + trip.lastSeen().toLocalTime(), notices);
      return Optional.empty();
    }
    if (logsDepartures && !trip.departed()) {
      trip.note(NoticeCode.NOT_STARTED, "", notices);
      return Optional.empty();
    }
    if (overdue > 0) {
      trip.note(NoticeCode.OVERDUE, "", notices);
    }
    return Optional.of(asSeen.after(Math.max(0, waited)));
  }

  private static Row row(
      MatchedTrip matched, Forecast forecast, int link, String stop, Provenance basis) {
    AlignedTrip trip = matched.trip();
    TravelTime own = forecast.link(link);
    TravelTime rest = forecast.through(link);
    return Keys.row(
        trip.key(),
        trip.serviceDate(),
        trip.tripId(),
        link,
        stop,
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
        matched.lastSeen().toLocalDateTime(),
        basis.id());
  }
}
