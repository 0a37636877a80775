package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.Shrinkage;
import io.linkcov.analysis.conditional.ImputedLink;
import io.linkcov.analysis.context.FitContext;
import io.linkcov.analysis.context.Predictions;
import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.experiments.scoring.HistoricalAverage;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Coverage;
import io.linkcov.model.Marginal;
import io.linkcov.model.Posterior;
import io.linkcov.model.SamplerSettings;
import io.linkcov.model.Span;
import io.linkcov.trips.align.AlignedTrip;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.ml.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** Turns a fit's outcome into its rows. */
final class FitTables {

  private final FitInput input;
  private final Posterior posterior;
  private final Coverage coverage;
  private final int links;
  private final Shrinkage shrinkage;

  private FitTables(FitInput input, Posterior posterior) {
    this.input = input;
    this.posterior = posterior;
    links = posterior.links();
    shrinkage = Shrinkage.of(posterior, input.observations());
    coverage = Coverage.of(links, input.trips().stream().map(AlignedTrip::spans));
  }

  /** The row of a fit that has no posterior. */
  private static FitRows unfitted(FitInput input, FitStatus status, String reason) {
    FitRows rows = new FitRows();
    rows.put(Table.FITS, out -> fitRow(out, input, status, reason).add());
    return rows;
  }

  /** A period with too few trips to fit may still have predictions, from the other periods. */
  static FitRows thin(FitInput input, FitSettings settings) {
    FitContext context = input.pooled().context();
    Optional<Predictions> predictions =
        context != null && settings.fillsThinPeriods()
            ? Predictions.ofPool(context, input.trips())
            : Optional.empty();
    FitRows rows =
        unfitted(
            input,
            FitStatus.TOO_FEW_TRIPS,
            Text.format(
                "%s of its own, and fits.min-trips is %d%s",
                Text.count(input.plan().ownTrips(), "trip"),
                settings.minTrips(),
                predictions.isPresent()
                    ? ". Its journey times and forecasts come from the other periods"
                    : ""));
    predictions.ifPresent(
        found ->
            new PredictionRows(
                    input,
                    found,
                    HistoricalAverage.of(
                        found.journeys(), input.plan().links(), input.ownObservations()))
                .putIn(rows));
    return rows;
  }

  static FitRows failed(FitInput input, RuntimeException cause) {
    return unfitted(
        input, FitStatus.FAILED, Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  /** Takes the seconds that sampling took. */
  static FitRows of(
      FitInput input, Posterior posterior, FitSettings settings, Imputation mode, double seconds) {
    long started = System.nanoTime();
    FitTables tables = new FitTables(input, posterior);
    FitRows rows = new FitRows();
    rows.put(Table.LINK_TIMES, tables::linkTimes);
    rows.put(Table.CORRELATIONS, tables::correlations);
    new PredictionRows(
            input,
            Predictions.of(posterior, input.context(), input.trips()),
            HistoricalAverage.of(posterior, input.ownObservations()))
        .putIn(rows);
    rows.put(Table.TRACES, new TraceRows(posterior, tables.shrinkage)::write);

    rows.put(Table.DRAWS, out -> tables.draws(out, settings.outputDraws()));
    rows.put(Table.IMPUTED_TRIPS, tables::imputedTrips);
    String reason = posterior.converged() ? null : whyNotConverged(posterior, settings.sampler());
    FitStatus status = posterior.converged() ? FitStatus.CONVERGED : FitStatus.NOT_CONVERGED;
    double total = seconds + (System.nanoTime() - started) / 1e9;
    rows.put(
        Table.FITS,
        out ->
            fitRow(out, input, status, reason)
                .set("chains", posterior.chains())
                .set("sweeps", posterior.sweeps())
                .set("min_ess", posterior.minEss())
                .set("max_rhat", posterior.maxRhat())
                .set("imputation", mode.id())
                .set("seconds", total)
                .set("prior_trips", posterior.priorTrips())
                .add());
    return rows;
  }

  private static String whyNotConverged(Posterior posterior, SamplerSettings sampler) {
    boolean early =
        sampler.draws() == SamplerSettings.UNTIL_CONVERGED
            && posterior.sweeps() < sampler.maxSweeps();
    return Text.format(
        "after %,d sweeps, the largest R-hat is %.3f and the smallest effective sample size is"
            + " %.0f%s",
        posterior.sweeps(),
        posterior.maxRhat(),
        posterior.minEss(),
        early ? ", and at that pace sampler.max-sweeps would not be enough" : "");
  }

  private static FitRows.Cells fitRow(
      FitRows.Sink out, FitInput input, FitStatus status, @Nullable String reason) {
    FitPlan plan = input.plan();
    long complete =
        input.trips().stream().filter(trip -> trip.spans().size() == plan.links()).count();
    long ragged =
        input.trips().stream().filter(trip -> trip.spans().stream().anyMatch(Span::ragged)).count();
    return out.row()
        .set("status", status.id())
        .set("reason", reason)
        .set("links", plan.links())
        .set("own_trips", (int) plan.ownTrips())
        .set("borrowed_trips", (int) (plan.trips() - plan.ownTrips()))
        .set("complete_trips", (int) complete)
        .set("ragged_trips", (int) ragged);
  }

  private void linkTimes(FitRows.Sink out) {
    Coverage own = Coverage.of(links, input.ownTrips().stream().map(AlignedTrip::spans));
    Matrix covariance = posterior.covariance();
    double[] withJourney = new double[links];
    for (int a = 1; a <= links; a++) {
      for (int b = 1; coverage.seen(a) && b <= links; b++) {
        withJourney[a - 1] += coverage.seen(b) ? covariance.apply(a - 1, b - 1) : 0;
      }
    }
    double ofJourney = Arrays.stream(withJourney).sum();
    for (int link = 1; link <= links; link++) {
      Marginal mean = posterior.mean(link);
      if (coverage.seen(link)) {
        double sd = Math.sqrt(covariance.apply(link - 1, link - 1));
        out.row()
            .set("link", link)
            .set("mean", mean.mean())
            .set("mean_lo", mean.lo())
            .set("mean_hi", mean.hi())
            .set("sd", sd)
            .set("trips_alone", coverage.alone(link))
            .set("own_trips_alone", own.alone(link))
            .set("sd_lo", posterior.sd(link).lo())
            .set("sd_hi", posterior.sd(link).hi())
            .set("variance_share", withJourney[link - 1] / ofJourney)
            .add();
      } else {
        out.row().set("link", link).set("trips_alone", 0).set("own_trips_alone", 0).add();
      }
    }
  }

  private void correlations(FitRows.Sink out) {
    ShrunkCorrelations beyondClock = input.context().beyondClock();
    double[][] shrunk =
        input
            .context()
            .best(
                shrinkage,
                input.ownTrips().stream().map(trip -> trip.start().toLocalTime()).toList());
    Matrix covariance = posterior.covariance();
    for (int a = 1; a <= links; a++) {
      for (int b = a + 1; b <= links; b++) {
        if (!coverage.seen(a) || !coverage.seen(b)) {
          out.row()
              .set("link_a", a)
              .set("link_b", b)
              .set("nonzero", false)
              .set("strength", "none")
              .set("trips_together", 0)
              .add();
          continue;
        }
        Marginal pair = posterior.correlation(a, b);
        Rope rope = Rope.of(posterior, a, b);
        out.row()
            .set("link_a", a)
            .set("link_b", b)
            .set("covariance", covariance.apply(a - 1, b - 1))
            .set("correlation", pair.mean())
            .set("correlation_sd", pair.sd())
            .set("correlation_lo", pair.lo())
            .set("correlation_hi", pair.hi())
            .set("rope_share", rope.share())
            .set("nonzero", rope.nonzero())
            .set("strength", rope.strength())
            .set("trips_together", coverage.together(a, b))
            .set("ess", pair.ess())
            .set("rhat", pair.rhat())
            .set("correlation_shrunk", shrunk[a - 1][b - 1])
            .set("chance_real", shrinkage.chanceReal(a, b))
            .set("correlation_beyond_clock", beyondClock.correlation()[a - 1][b - 1])
            .set(
                "chance_beyond_clock",
                posterior.measured(a, b) ? beyondClock.chance()[a - 1][b - 1] : 0.0)
            .add();
      }
    }
  }

  private void draws(FitRows.Sink out, int most) {
    int perChain = posterior.draws() / posterior.chains();
    posterior
        .spacedDraws(most)
        .forEach(
            draw ->
                out.row()
                    .set("chain", draw / perChain + 1)
                    .set("draw", draw % perChain + 1)
                    .set("mean", posterior.meanDraw(draw).toArray())
                    .set("covariance", asFloats(posterior.covarianceDraw(draw).toArray()))
                    .add());
  }

  /** The sampler keeps its draws as floats, so further digits would only take room. */
  private static double[] asFloats(double[] values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }

  private void imputedTrips(FitRows.Sink out) {
    List<AlignedTrip> own = input.ownTrips();
    for (ImputedLink imputed : ImputedLink.of(posterior, input.ownObservations())) {
      AlignedTrip trip = own.get(imputed.trip());
      boolean known = coverage.seen(imputed.link());
      out.row()
          .set("service_date", trip.serviceDate())
          .set("trip_id", trip.tripId())
          .set("link", imputed.link())
          .set("seconds", known ? imputed.seconds() : null)
          .set("sd", known ? imputed.sd() : null)
          .set("start_time", trip.start())
          .add();
    }
  }
}
