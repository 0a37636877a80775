package io.linkcov.analysis.clock;

import java.util.Arrays;

/**
 * What the terms of {@link Curves} share. Each in turn is fitted to what the others leave.
 *
 * @param heldOut the fold whose trips no term is fitted to
 * @param variances by link, as {@code sds} are
 * @param spanVariances by kind of span
 * @param residuals by span, those of the fold that is held out too
 */
record Backfitting(
    SpanTable table,
    int heldOut,
    double[] variances,
    double[] sds,
    double[] spanVariances,
    double[] residuals) {
  static Backfitting of(SpanTable table, int heldOut, double[] variances) {
    return new Backfitting(
        table,
        heldOut,
        variances,
        Arrays.stream(variances).map(Math::sqrt).toArray(),
        table.sums(variances),
        table.seconds.clone());
  }

  boolean uses(int span) {
    return table.place(span).fold() != heldOut;
  }

  FoldedSeries[] byDayType(boolean learn) {
    return table.severalDates.stream()
        .map(several -> new FoldedSeries(learn && several))
        .toArray(FoldedSeries[]::new);
  }
}
