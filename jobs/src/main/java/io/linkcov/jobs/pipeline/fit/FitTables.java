package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PeriodEstimates;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.model.settings.SamplerSettings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a fit's outcome into its rows. */
public final class FitTables {

  private final Posterior posterior;
  private final PeriodModel model;
  private final PeriodEstimates estimates;

  private FitTables(FitInput input, Posterior posterior) {

    this.posterior = posterior;
    model = PeriodModel.of(input.context(), posterior, input.observations());
    estimates = new PeriodEstimates(model, posterior);
  }

  /** The row of a fit that has no posterior. */
  private static FitRows unfitted(FitInput input, FitStatus status, String reason) {
    FitRows rows = new FitRows();
    rows.put(Table.FITS, out -> fitRow(out, input, status, reason).add());
    return rows;
  }

  /** A period with too few trips to fit may still have predictions, from the other periods. */
  public static FitRows thin(FitInput input, FitSettings settings) {
    FitContext context = input.pooled().context();
    Optional<PeriodModel> predictions =
        context != null && settings.fillsThinPeriods()
            ? PeriodModel.ofPrior(context, input.observations())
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
                    input
                        .netContext()
                        .flatMap(net -> PeriodModel.ofPrior(net, input.netObservations())))
                .putIn(rows));
    return rows;
  }

  public static FitRows failed(FitInput input, RuntimeException cause) {
    return unfitted(
        input, FitStatus.FAILED, Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  /** Takes the seconds that sampling took. */
  public static FitRows of(
      FitInput input, Posterior posterior, FitSettings settings, Imputation mode, double seconds) {
    long started = System.nanoTime();
    FitTables tables = new FitTables(input, posterior);
    FitRows rows = new FitRows();
    EstimateRows estimates = new EstimateRows(input, posterior, tables.model, tables.estimates);
    rows.put(Table.LINK_TIMES, estimates::linkTimes);
    rows.put(Table.CORRELATIONS, estimates::correlations);
    rows.put(Table.IMPUTED_TRIPS, estimates::imputedTrips);
    LinkModel sampler = settings.model(input.plan().key(), input.plan().links());
    List<Observation> netTrips = input.netObservations();
    Optional<Posterior> net =
        input.netContext().map(context -> context.start(sampler, netTrips).run());
    new PredictionRows(
            input,
            tables.model,
            input.netContext().map(context -> PeriodModel.of(context, net.orElseThrow(), netTrips)))
        .putIn(rows);
    rows.put(Table.TRACES, new TraceRows(posterior, tables.estimates, estimates.shrunk())::write);
    rows.put(Table.DRAWS, out -> tables.draws(out, settings.outputDraws()));

    // Running times and forecasts rest on the times without holds, so their chains must agree too.
    Optional<Posterior> failedNet =
        net.filter(chains -> posterior.converged() && !chains.converged());
    Posterior judged = failedNet.orElse(posterior);
    String reason =
        judged.converged()
            ? null
            : (failedNet.isPresent() ? "for the times without holds, " : "")
                + whyNotConverged(judged, settings.sampler());
    FitStatus status = judged.converged() ? FitStatus.CONVERGED : FitStatus.NOT_CONVERGED;
    double total = seconds + (System.nanoTime() - started) / 1e9;
    rows.put(
        Table.FITS,
        out ->
            fitRow(out, input, status, reason)
                .set("chains", posterior.chains())
                .set("sweeps", judged.sweeps())
                .set("min_ess", judged.minEss())
                .set("max_rhat", judged.maxRhat())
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

  private void draws(FitRows.Sink out, int most) {
    int perChain = posterior.draws() / posterior.chains();
    posterior
        .spacedDraws(most)
        .forEach(
            draw ->
                out.row()
                    .set("chain", draw / perChain + 1)
                    .set("draw", draw % perChain + 1)
                    .set("mean", estimates.meanDraw(draw))
                    .set("covariance", asFloats(estimates.covarianceDraw(draw)))
                    .add());
  }

  /** The sampler keeps its draws as floats, so further digits would only take room. */
  private static double[] asFloats(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) values[i];
    }
    return values;
  }
}
