package io.linkcov.gps.timing;

import io.linkcov.gps.traversal.Track;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.numeric.RandomStream;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.TimeUncertainty;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a track its times at stops.
 *
 * <p>Each time is the best estimate, and so lacks the part of the bus's delays that no position
 * saw. Neighbouring links would then seem to vary less, and to move together. So each time also
 * gets a shift: a seeded draw of its error. Times with their shifts vary as true times do, and the
 * fits use those. This is stochastic imputation (Little and Rubin, Statistical Analysis with
 * Missing Data, chapter 4). Where the times add more noise than they smooth away, the shift takes
 * that out instead.
 */
public record StopTimeEstimator(PaceProfiles paces, TimeErrors errors) implements Serializable {
  public static final StopTimeEstimator NONE =
      new StopTimeEstimator(new Occupancy().paces(), TimeErrors.NONE);

  /** Nothing where no stop gets a time. Takes each stop's name by its id. */
  public Optional<Trip> trip(Track track, UnaryOperator<String> names, Notices notices) {
    StopOffsets marks = track.marks();
    double[] clock = paces.clock(marks);
    List<Crossing> crossings = Crossing.of(track, clock, paces.ends());
    note(track, crossings, clock, notices);
    if (crossings.isEmpty()) {
      notices.add(
          NoticeCode.NO_STOP_PASSED,
          track.route().routeId(),
          track.rows(),
          track.origin(),
          "trip " + track.id());
      return Optional.empty();
    }
    RandomStream random = RandomStream.of(RandomStream.child(track.millis()[0], track.id()));
    List<Call> calls = new ArrayList<>();
    double error = 0;
    int rows = 0;
    for (int i = 0; i < crossings.size(); i++) {
      Crossing crossing = crossings.get(i);
      error = drawnError(i == 0 ? null : crossings.get(i - 1), error, crossing, random);
      double scale = errors.scale(crossing, marks);
      long time =
          track.millis()[0]
              + Math.round(
                  1000
                      * (crossing.seconds(track)
                          - errors.biases().seconds(crossing, marks)
                          + (crossing.stop() == 0 ? -1 : 1)
                              * PaceProfiles.edgeSeconds(crossing.stop(), marks, clock)));
      int upTo =
          i + 1 == crossings.size() ? track.rows() : Math.min(track.rows(), crossing.position());
      String stop = marks.stops()[crossing.stop()];
      calls.add(
          new Call(
              stop,
              names.apply(stop),
              crossing.stop() + 1,
              new Times(time, time, track.offset()),
              upTo - rows,
              track.origin(),
              ScheduledTime.NONE,
              new TimeUncertainty(
                  scale * Math.sqrt(crossing.variance()),
                  scale * error + pulled(crossings, i, track),
                  track.stretches()[crossing.position()])));
      rows = upTo;
    }
    return Optional.of(
        new Trip(
            track.route(), track.id(), track.vehicleId(), track.serviceDate(), List.copyOf(calls)));
  }

  private double pulled(List<Crossing> all, int i, Track track) {
    return Crossing.betweenNeighbours(all, i)
        ? errors.pull(all.get(i - 1), all.get(i), all.get(i + 1))
            * all.get(i).bend(all.get(i - 1), all.get(i + 1), track)
        : 0;
  }

  /** The bridge at a crossing, given its value at the one before if that lies in the same gap. */
  private static double drawnError(
      @Nullable Crossing before, double errorBefore, Crossing crossing, RandomStream random) {
    double shared = before == null ? 0 : before.covariance(crossing);
    double slope = before == null || shared == 0 ? 0 : shared / before.variance();
    return slope * errorBefore
        + Math.sqrt(Math.max(0, crossing.variance() - slope * shared)) * random.normal();
  }

  private static void note(Track track, List<Crossing> crossings, double[] clock, Notices notices) {
    String route = track.route().routeId();
    String trip = "trip " + track.id();
    StopOffsets marks = track.marks();
    float[] alongs = track.alongs();
    for (int i = 1; i < alongs.length; i++) {
      if (track.stretches()[i] > track.stretches()[i - 1]) {
        notices.add(NoticeCode.DETOUR, route, 1, track.origin(), trip);
      } else if (!track.followedTo(i) && marks.reached(alongs[i]) > marks.reached(alongs[i - 1])) {
        notices.add(
            NoticeCode.SILENCE,
            route,
            1,
            track.origin(),
            trip + ", for " + Math.round(track.gapBefore(i)) + " s");
      }
    }
    double usualLink = clock[clock.length - 1] / marks.links();
    if (crossings.size() > 1 && track.usualGap() > usualLink) {
      notices.add(
          NoticeCode.SPARSE_POSITIONS,
          route,
          1,
          track.origin(),
          String.format(
              Locale.ROOT,
              "route %s has a position every %.0f s, and a stop every %.0f s",
              route,
              track.usualGap(),
              usualLink));
    }
  }
}
