package io.linkcov.jobs.estimate;

import io.linkcov.align.AlignedTrip;
import io.linkcov.analysis.Shrinkage;
import io.linkcov.conditional.ImputedLink;
import io.linkcov.context.FitContext;
import io.linkcov.context.Predictions;
import io.linkcov.jobs.settings.FitSettings;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.model.Coverage;
import io.linkcov.model.Marginal;
import io.linkcov.model.Posterior;
import io.linkcov.model.SamplerSettings;
import io.linkcov.model.Span;
import io.linkcov.scoring.HistoricalAverage;
import io.linkcov.shrinkage.Rope;
import io.linkcov.shrinkage.Shrunk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
    rows.put(
        Table.FITS,
        out -> out.add(fitRow(input, status, reason, null, null, null, null, null, null, null)));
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
            out.add(
                fitRow(
                    input,
                    status,
                    reason,
                    posterior.chains(),
                    posterior.sweeps(),
                    posterior.minEss(),
                    posterior.maxRhat(),
                    mode.id(),
                    total,
                    posterior.priorTrips())));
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

  private static @Nullable Object[] fitRow(
      FitInput input, FitStatus status, @Nullable String reason, @Nullable Object... sampling) {
    FitPlan plan = input.plan();
    List<@Nullable Object> row = new ArrayList<>();
    row.add(status.id());
    row.add(reason);
    row.add(plan.links());
    row.add((int) plan.ownTrips());
    row.add((int) (plan.trips() - plan.ownTrips()));
    row.add(
        (int) input.trips().stream().filter(trip -> trip.spans().size() == plan.links()).count());
    row.add(
        (int)
            input.trips().stream()
                .filter(trip -> trip.spans().stream().anyMatch(Span::ragged))
                .count());
    Collections.addAll(row, sampling);
    return row.toArray();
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
        out.add(
            link,
            mean.mean(),
            mean.lo(),
            mean.hi(),
            sd,
            coverage.alone(link),
            own.alone(link),
            posterior.sd(link).lo(),
            posterior.sd(link).hi(),
            withJourney[link - 1] / ofJourney);
      } else {
        out.add(link, null, null, null, null, 0, 0, null, null, null);
      }
    }
  }

  private void correlations(FitRows.Sink out) {
    Shrunk beyondClock = input.context().beyondClock();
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
          out.add(
              a, b, null, null, null, null, null, null, false, "none", 0, null, null, null, null,
              null, null);
          continue;
        }
        Marginal pair = posterior.correlation(a, b);
        Rope rope = Rope.of(posterior, a, b);
        out.add(
            a,
            b,
            covariance.apply(a - 1, b - 1),
            pair.mean(),
            pair.sd(),
            pair.lo(),
            pair.hi(),
            rope.share(),
            rope.nonzero(),
            rope.strength(),
            coverage.together(a, b),
            pair.ess(),
            pair.rhat(),
            shrunk[a - 1][b - 1],
            shrinkage.chanceReal(a, b),
            beyondClock.correlation()[a - 1][b - 1],
            posterior.measured(a, b) ? beyondClock.chance()[a - 1][b - 1] : 0.0);
      }
    }
  }

  private void draws(FitRows.Sink out, int most) {
    int perChain = posterior.draws() / posterior.chains();
    posterior
        .spacedDraws(most)
        .forEach(
            draw ->
                out.add(
                    draw / perChain + 1,
                    draw % perChain + 1,
                    posterior.meanDraw(draw).toArray(),
                    asFloats(posterior.covarianceDraw(draw).toArray())));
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
      out.add(
          trip.serviceDate(),
          trip.tripId(),
          imputed.link(),
          known ? imputed.seconds() : null,
          known ? imputed.sd() : null,
          trip.start());
    }
  }
}
