package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.conditional.ImputedLink;
import io.linkcov.analysis.period.PeriodEstimates;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.analysis.shrinkage.ShrunkPair;
import io.linkcov.model.Coverage;
import io.linkcov.model.Posterior;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Stay;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fit's rows of {@code link_times}, {@code correlations} and {@code imputed_trips}. */
final class EstimateRows {
  private final FitInput input;
  private final Posterior posterior;
  private final PeriodModel model;
  private final PeriodEstimates estimates;
  private final Coverage coverage;
  private final int links;
  private final ShrunkPair[][] shrunk;

  EstimateRows(FitInput input, Posterior posterior, PeriodModel model, PeriodEstimates estimates) {
    this.input = input;
    this.posterior = posterior;
    this.model = model;
    this.estimates = estimates;
    links = posterior.links();
    coverage = Coverage.of(links, input.trips().stream().map(AlignedTrip::spans));
    shrunk = new ShrunkPair[links][];
    Arrays.setAll(
        shrunk,
        b ->
            IntStream.range(0, b).mapToObj(a -> estimates.shrunk(a, b)).toArray(ShrunkPair[]::new));
  }

  /** The shrunk correlation of an earlier and a later link. */
  ToDoubleBiFunction<Integer, Integer> shrunk() {
    return (a, b) -> shrunk[b - 1][a - 1].correlation();
  }

  /** The paper's posterior is given as it is, however few trips it rests on. */
  private boolean known(int link) {
    return coverage.seen(link)
        && (model.basis().get(link - 1) != Provenance.NOTHING
            || !model.context().pattern().withClock());
  }

  void linkTimes(FitRows.Sink out) {
    Coverage own = Coverage.of(links, input.ownTrips().stream().map(AlignedTrip::spans));
    double[] withJourney = new double[links];
    for (int a = 1; a <= links; a++) {
      for (int b = 1; known(a) && b <= links; b++) {
        withJourney[a - 1] += known(b) ? estimates.covariance(a - 1, b - 1) : 0;
      }
    }
    @Nullable Double[] dwells = meanStays(Stay::dwell);
    @Nullable Double[] holds = meanStays(Stay::hold);
    double ofJourney = Arrays.stream(withJourney).sum();
    for (int link = 1; link <= links; link++) {
      FitRows.Cells row =
          out.row()
              .set("link", link)
              .set("trips_alone", coverage.alone(link))
              .set("own_trips_alone", own.alone(link))
              .set("dwell", dwells[link])
              .set("hold", holds[link]);
      if (known(link)) {
        PeriodEstimates.Link time = estimates.link(link - 1);
        row.set("mean", time.mean())
            .set("mean_lo", time.meanInterval().lo())
            .set("mean_hi", time.meanInterval().hi())
            .set("sd", time.sd())
            .set("sd_lo", time.sdInterval().lo())
            .set("sd_hi", time.sdInterval().hi())
            .set("variance_share", withJourney[link - 1] / ofJourney);
      }
      row.add();
    }
  }

  /** By link, over the own trips that have both times at its first stop. */
  private @Nullable Double[] meanStays(ToDoubleFunction<Stay> part) {
    double[] sums = new double[links + 1];
    int[] counts = new int[links + 1];
    for (AlignedTrip trip : input.ownTrips()) {
      trip.stays()
          .forEach(
              (link, stay) -> {
                if (!Double.isNaN(stay.dwell()) && !Double.isNaN(part.applyAsDouble(stay))) {
                  sums[link] += part.applyAsDouble(stay);
                  counts[link]++;
                }
              });
    }
    @Nullable Double[] means = new Double[links + 1];
    for (int link = 1; link <= links; link++) {
      means[link] = counts[link] == 0 ? null : sums[link] / counts[link];
    }
    return means;
  }

  void correlations(FitRows.Sink out) {
    for (int a = 1; a <= links; a++) {
      for (int b = a + 1; b <= links; b++) {
        FitRows.Cells row =
            out.row()
                .set("link_a", a)
                .set("link_b", b)
                .set("trips_together", coverage.together(a, b));
        (known(a) && known(b)
                ? withEstimates(row, a, b)
                : row.set("nonzero", false).set("strength", "none"))
            .add();
      }
    }
  }

  private FitRows.Cells withEstimates(FitRows.Cells row, int a, int b) {
    PeriodEstimates.Pair pair = estimates.pair(a - 1, b - 1);
    ShrunkPair best = shrunk[b - 1][a - 1];
    ShrunkPair beyondClock = estimates.beyondClock(a - 1, b - 1);
    return row.set("covariance", estimates.covariance(a - 1, b - 1))
        .set("correlation", pair.correlation())
        .set("correlation_sd", pair.sd())
        .set("correlation_lo", pair.interval().lo())
        .set("correlation_hi", pair.interval().hi())
        .set("rope_share", pair.rope().share())
        .set("nonzero", pair.rope().nonzero())
        .set("strength", pair.rope().strength())
        .set("ess", posterior.correlation(a, b).ess())
        .set("rhat", posterior.correlation(a, b).rhat())
        .set("correlation_shrunk", best.correlation())
        .set("shrunk_lo", best.interval().lo())
        .set("shrunk_hi", best.interval().hi())
        .set("chance_real", best.chance())
        .set("correlation_beyond_clock", beyondClock.correlation())
        .set("chance_beyond_clock", beyondClock.chance());
  }

  void imputedTrips(FitRows.Sink out) {
    List<AlignedTrip> own = input.ownTrips();
    for (ImputedLink imputed : model.imputed(posterior)) {
      AlignedTrip trip = own.get(imputed.trip());
      boolean known = known(imputed.link() + 1);
      out.row()
          .set("service_date", trip.serviceDate())
          .set("trip_id", trip.tripId())
          .set("link", imputed.link() + 1)
          .set("seconds", known ? imputed.seconds() : null)
          .set("sd", known ? imputed.sd() : null)
          .set("start_time", trip.start())
          .add();
    }
  }
}
