package io.linkcov.analysis.clock;

import io.linkcov.numeric.Loops;
import java.util.Arrays;
import java.util.List;

/**
 * The curve c of {@link Curves}: how much slower all of a pattern's links are at each hour, in sds.
 */
final class SharedRhythm {
  /** By day type and step. */
  final double[][] common;

  final List<Smoother> smoothers;

  /** By kind of span, the sum of its links' sds, by which it follows c. */
  private final double[] spanLoadings;

  private double partialOffset;
  private final Backfitting fit;
  private final SpanTable table;
  private final double[] residuals;

  SharedRhythm(Backfitting fit, List<Smoother> smoothers) {
    this.fit = fit;
    table = fit.table();
    residuals = fit.residuals();
    this.smoothers = smoothers;
    common = new double[table.dayTypes][DayAxis.STEPS];
    spanLoadings = table.sums(fit.sds());
  }

  /** From each trip's whole time, so that journeys come out right. */
  void refit(boolean learn) {
    FoldedSeries[] series = fit.byDayType(learn);
    forEachPace(
        (trip, precision, pace) -> {
          SpanTable.Place place = table.places[trip];
          series[place.dayType()].add(
              place.fold(), place.step(), precision, common[place.dayType()][place.step()] + pace);
        });
    if (learn) {
      smoothers.clear();
      smoothers.addAll(Smoother.byDayType(List.of(series)));
    }
    double[][] before = common.clone();
    Arrays.setAll(common, type -> smoothers.get(type).smooth(series[type].all()));
    for (int trip = 0; trip < table.places.length; trip++) {
      SpanTable.Place place = table.places[trip];
      slow(trip, common[place.dayType()][place.step()] - before[place.dayType()][place.step()]);
    }
  }

  /**
   * Short turns, and trips that lost a time, need not be like the rest. Where they clearly differ,
   * they get an offset in c of their own, so that the means are those of whole trips. It is shrunk
   * by the garrote of Breiman (1995), which leaves nothing within two standard errors.
   */
  void fitPartialTrips() {
    if (table.routes > 1) {
      return;
    }

    Series[] kinds = {new Series(), new Series()};
    forEachPace(
        (trip, precision, pace) ->
            kinds[table.partial[trip] ? 1 : 0].add(
                0, precision, (table.partial[trip] ? partialOffset : 0) + pace));
    if (kinds[0].count > 0 && kinds[1].count > 0) {
      double gap =
          kinds[1].sums[0] / kinds[1].precisions[0] - kinds[0].sums[0] / kinds[0].precisions[0];
      double noise =
          (kinds[0].withinSteps() + kinds[1].withinSteps() + 1)
              / Math.max(1, kinds[0].count + kinds[1].count - 2);
      double variance = noise * (1 / kinds[0].precisions[0] + 1 / kinds[1].precisions[0]);
      double change = (gap * gap > 4 * variance ? gap - 4 * variance / gap : 0) - partialOffset;
      partialOffset += change;
      for (int trip = 0; trip < table.places.length; trip++) {
        if (table.partial[trip]) {
          slow(trip, change);
        }
      }
    }
  }

  /** Takes how much higher a trip's whole time shows c to be than it is now. */
  private interface Paces {
    void take(int trip, double precision, double pace);
  }

  private void forEachPace(Paces paces) {
    for (int trip = 0; trip < table.places.length; trip++) {
      double loading =
          table.places[trip].fold() == fit.heldOut() ? 0 : table.sum(trip, spanLoadings);
      if (loading > 0) {
        paces.take(
            trip,
            loading * loading / table.sum(trip, fit.spanVariances()),
            Loops.sum(residuals, table.firstSpan[trip], table.firstSpan[trip + 1]) / loading);
      }
    }
  }

  /** Raises one trip's c. */
  private void slow(int trip, double change) {
    for (int span = table.firstSpan[trip]; span < table.firstSpan[trip + 1]; span++) {
      residuals[span] -= change * spanLoadings[table.kindOfSpan[span]];
    }
  }
}
