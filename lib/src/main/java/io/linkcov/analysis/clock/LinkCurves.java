package io.linkcov.analysis.clock;

import java.util.List;
import java.util.stream.IntStream;

/** The curves g of {@link Curves}: what each link does at each hour beyond the shared rhythm. */
final class LinkCurves {
  /**
   * Once the first round has found the peaks, a time bends its link's curve by no more than this
   * many sds would. The levels still count it in full.
   */
  private static final double MOST_SDS = 2;

  /** By link, day type and step. */
  final double[][][] own;

  /** By day type and link. */
  final List<List<Smoother>> smoothers;

  private final Backfitting fit;
  private final SpanTable table;
  private final double[] residuals;

  LinkCurves(Backfitting fit, List<List<Smoother>> smoothers) {
    this.fit = fit;
    table = fit.table();
    residuals = fit.residuals();
    this.smoothers = smoothers;
    own = new double[table.links][table.dayTypes][DayAxis.STEPS];
  }

  void refit(boolean learn, boolean clip) {
    if (learn) {
      List<FoldedSeries[]> links =
          IntStream.range(0, table.links).mapToObj(link -> ownSeries(link, clip, true)).toList();
      smoothers.clear();
      for (int type : IntStream.range(0, table.dayTypes).toArray()) {
        smoothers.add(Smoother.byLink(links.stream().map(series -> series[type]).toList()));
      }
    }
    for (int link = 0; link < table.links; link++) {
      FoldedSeries[] series = ownSeries(link, clip, false);
      double[][] before = own[link].clone();
      for (int type = 0; type < table.dayTypes; type++) {
        own[link][type] = smoothers.get(type).get(link).smooth(series[type].all());
      }
      for (int span : table.holding[link]) {
        SpanTable.Place at = table.place(span);
        residuals[span] -= own[link][at.dayType()][at.step()] - before[at.dayType()][at.step()];
      }
    }
  }

  private FoldedSeries[] ownSeries(int link, boolean clip, boolean learn) {
    FoldedSeries[] series = fit.byDayType(learn);
    for (int span : table.holding[link]) {
      SpanTable.Place place = table.place(span);
      if (fit.uses(span)) {
        double variance = fit.spanVariances()[table.kindOfSpan[span]];
        double most = clip ? MOST_SDS * Math.sqrt(variance) : Double.POSITIVE_INFINITY;
        double left = Math.max(-most, Math.min(most, residuals[span]));
        double value = own[link][place.dayType()][place.step()] + left;
        series[place.dayType()].add(place.fold(), place.step(), 1 / variance, value);
      }
    }
    return series;
  }
}
