package io.linkcov.analysis.context;

import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.analysis.street.AboutTheClock;
import io.linkcov.model.Coverage;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.trips.align.AlignedTrip;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one period says of new trips.
 *
 * @param basis each link's, from the first on
 */
public record Predictions(JourneyTimes journeys, Forecaster forecaster, List<Basis> basis) {
  /** Fewer trips than this, in all periods together, tell nothing of a link's spread. */
  public static final int FEWEST_TRIPS = 3;

  /**
   * From a fit. The forecasts take its sds, less what the clock explains, and its correlations
   * beyond the clock.
   */
  public static Predictions of(Posterior posterior, FitContext context, List<AlignedTrip> trips) {
    int links = posterior.links();
    List<TimedTrip> own = own(trips);
    Coverage ofAll = Coverage.of(links, trips.stream().map(AlignedTrip::spans));
    Coverage ofOwn = Coverage.of(links, own.stream().map(trip -> trip.observation().spans()));
    List<Basis> basis =
        IntStream.rangeClosed(1, links)
            .mapToObj(
                link ->
                    ofOwn.seen(link)
                        ? Basis.OWN_TRIPS
                        : ofAll.seen(link) ? Basis.BORROWED_TRIPS : ofPool(context, link))
            .toList();
    double[] sds = AboutTheClock.of(means(context, own)).sds(Forecaster.predictiveSds(posterior));
    // The fit's sds leave out the error of the clock's curve, which the street's held-out days
    // show.
    Arrays.setAll(
        sds,
        link -> Math.max(sds[link], Math.hypot(sds[link], context.sds()[link]) / Math.sqrt(2)));
    return new Predictions(
        JourneyTimes.of(posterior, trips.stream().map(AlignedTrip::observation).toList()),
        Forecaster.of(context.means(), sds, context.beyondClock().correlation(), own),
        basis);
  }

  /**
   * For a period with too few trips to fit: the means and sds of its streets at its hours, and the
   * correlations of the other periods. Nothing where those are too few as well.
   */
  public static Optional<Predictions> ofPool(FitContext context, List<AlignedTrip> trips) {
    int links = context.sds().length;
    List<Basis> basis =
        IntStream.rangeClosed(1, links).mapToObj(link -> ofPool(context, link)).toList();
    if (!basis.contains(Basis.OTHER_PERIODS)) {
      return Optional.empty();
    }
    List<TimedTrip> own = own(trips);
    double[] mean = new double[links];
    means(context, own).forEach(ofTrip -> Loops.add(mean, links, 1.0 / own.size(), ofTrip));
    double[] sds = new double[links];
    // A spread from m trips leaves a new one Student's variance, which is larger by about m/(m −
    // 2).
    Arrays.setAll(
        sds,
        link -> {
          double count = Math.max(FEWEST_TRIPS, context.patternTrips()[link]);
          return context.sds()[link] * Math.sqrt(count / (count - 2));
        });
    double[][] correlation = Objects.requireNonNull(context.prior()).correlation();
    return Optional.of(
        new Predictions(
            JourneyTimes.of(
                mean,
                Symmetric.scaled(correlation, sds),
                own.stream().map(TimedTrip::observation).toList()),
            Forecaster.of(context.means(), sds, correlation, own),
            basis));
  }

  /** That of the links from first to last, counted from 1. */
  public Basis basis(int firstLink, int lastLink) {
    return Collections.max(basis.subList(firstLink - 1, lastLink));
  }

  private static Basis ofPool(FitContext context, int link) {
    return context.prior() != null && context.patternTrips()[link - 1] >= FEWEST_TRIPS
        ? Basis.OTHER_PERIODS
        : Basis.NOTHING;
  }

  private static List<TimedTrip> own(List<AlignedTrip> trips) {
    return trips.stream()
        .filter(trip -> !trip.borrowed())
        .map(trip -> new TimedTrip(trip.start().toLocalTime(), trip.observation()))
        .toList();
  }

  private static List<double[]> means(FitContext context, List<TimedTrip> own) {
    return own.stream().map(trip -> context.means().at(trip.start())).toList();
  }
}
