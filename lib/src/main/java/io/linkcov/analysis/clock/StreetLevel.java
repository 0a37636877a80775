package io.linkcov.analysis.clock;

import io.linkcov.numeric.Agreement;
import io.linkcov.numeric.Agreement.Estimate;
import io.linkcov.numeric.RobustSpread;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A route's level on a link is the other routes', plus as many sds as its links usually lie from
 * theirs, plus a part of the link's own. {@link Agreement} learns how small those parts are.
 *
 * @param link counted from 0
 * @param own the route's times less the street's curve, and {@code others} the other routes'
 */
record StreetLevel(int link, double[] own, double[] others, double sd) {
  /** Before the trips are seen, two routes are expected to differ by this many sds. */
  private static final double WIDTH = 0.2;

  /** By link, the seconds by which the plain mean of the own times must rise. */
  static Map<Integer, Double> changes(List<StreetLevel> links) {
    Map<StreetLevel, Estimate> gaps = new LinkedHashMap<>();
    links.forEach(link -> gaps.put(link, link.gap()));
    double[] sizes = gaps.values().stream().mapToDouble(Estimate::mean).toArray();
    Estimate usual = new Estimate(links.isEmpty() ? 0 : RobustSpread.median(sizes), 0);
    Map<Integer, Double> changes = new TreeMap<>();
    Agreement.borrow(gaps, any -> usual, WIDTH)
        .forEach((link, gap) -> changes.put(link.link, link.sd * gap.mean() - link.plainGap()));
    return changes;
  }

  private Estimate gap() {
    return new Estimate((mean(own) - mean(others)) / sd, 1.0 / own.length + 1.0 / others.length);
  }

  private double plainGap() {
    return StatUtils.mean(own) - StatUtils.mean(others);
  }

  /**
   * Among m own times, one counts for at most max(3, √m) sds, so that it cannot set the level
   * (Catoni 2012).
   */
  private double mean(double[] seconds) {
    double middle = RobustSpread.median(seconds);
    double most = sd * Math.max(3, Math.sqrt(own.length));
    return Arrays.stream(seconds)
        .map(time -> Math.max(middle - most, Math.min(middle + most, time)))
        .average()
        .orElseThrow();
  }
}
