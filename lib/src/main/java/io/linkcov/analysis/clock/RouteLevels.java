package io.linkcov.analysis.clock;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Each route's mean on each link, about which the curves move. */
final class RouteLevels {
  /** By route and link. */
  final double[][] levels;

  private final Backfitting fit;
  private final SpanTable table;
  private final double[] residuals;

  RouteLevels(Backfitting fit, double[][] first) {
    this.fit = fit;
    table = fit.table();
    residuals = fit.residuals();
    levels = Arrays.stream(first).map(double[]::clone).toArray(double[][]::new);
  }

  /** It stands for the route's own on a link that only others drive. */
  OptionalDouble ofAllRoutes(int link) {
    return Arrays.stream(table.holding[link])
        .mapToDouble(span -> levels[table.place(span).route()][link])
        .average();
  }

  /** All links move at once, each by its share of a sum, so that none of them takes it all. */
  void refit() {
    double[] sums = new double[table.kinds.length];
    int[] counts = new int[table.kinds.length];
    for (int span = 0; span < residuals.length; span++) {
      if (fit.uses(span)) {
        sums[table.kindOfSpan[span]] += residuals[span];
        counts[table.kindOfSpan[span]]++;
      }
    }
    double[] falls = changeLevels(sums, counts);
    for (int span = 0; span < residuals.length; span++) {
      residuals[span] -= falls[table.kindOfSpan[span]];
    }
  }

  /** Where the other routes have more trips than this one. */
  void borrow(RouteLevels all) {
    List<StreetLevel> shared = new ArrayList<>();
    for (int link = 0; link < table.links; link++) {
      double[] ours = all.aboutCurve(link, true);
      double[] theirs = all.aboutCurve(link, false);
      if (ours.length > 0 && theirs.length > ours.length) {
        shared.add(new StreetLevel(link, ours, theirs, fit.sds()[link]));
      }
    }
    StreetLevel.changes(shared)
        .forEach(
            (link, change) -> {
              levels[0][link] += change;
              Arrays.stream(table.holding[link]).forEach(span -> residuals[span] -= change);
            });
  }

  /** The times of one link alone, less its curve: the own route's, or the others'. */
  private double[] aboutCurve(int link, boolean ofOwn) {
    return Arrays.stream(table.holding[link])
        .filter(span -> table.alone(span) && fit.uses(span))
        .filter(span -> (table.place(span).route() == 0) == ofOwn)
        .mapToDouble(span -> residuals[span] + levels[table.place(span).route()][link])
        .toArray();
  }

  /** Takes each kind's residuals and their number, and returns how much its mean has risen. */
  private double[] changeLevels(double[] sums, int[] counts) {
    double[][] changes = new double[table.routes][table.links];
    double[][] weights = new double[table.routes][table.links];
    for (int k = 0; k < sums.length; k++) {
      SpanTable.Kind kind = table.kinds[k];
      double weight = counts[k] / fit.spanVariances()[k];
      double[] change = changes[kind.route()];
      for (int link = kind.from(); counts[k] > 0 && link < kind.to(); link++) {
        double share = fit.variances()[link] / fit.spanVariances()[k];
        weights[kind.route()][link] += weight;
        change[link] +=
            weight / weights[kind.route()][link] * (share * (sums[k] / counts[k]) - change[link]);
      }
    }
    for (int route = 0; route < table.routes; route++) {
      Loops.add(levels[route], table.links, 1, changes[route]);
    }
    return Arrays.stream(table.kinds)
        .mapToDouble(kind -> Loops.sum(changes[kind.route()], kind.from(), kind.to()))
        .toArray();
  }
}
