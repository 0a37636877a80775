package io.linkcov.analysis.clock;

import io.linkcov.model.LinkScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * An additive model of link l's mean on day type d at time t, fitted by backfitting:
 *
 * <pre>mean = route's level on l + σₗ·c_d(t) + g_ld(t) + the street's curve of l</pre>
 *
 * <p>c is a rhythm that all links share, each by its sd σ, and g is the link's own. Each has a
 * {@link GaussianProcess} prior, and a {@link Smoother} that is learned. A sum of several links
 * tells of each, given the others, with the precision of the sum. Links count from 0.
 */
final class Curves {
  /** Each round learns the smoothness anew, on the noise that the last one left. */
  private static final int ROUNDS = 3;

  private static final int NO_FOLD = -1;

  private final Backfitting fit;
  private final @Nullable Curves street;
  private final RouteLevels levels;
  private final SharedRhythm rhythm;
  private final LinkCurves links;

  /** The smoothers are learned from all days, and kept when one is held out. */
  private Curves(
      Backfitting fit, double[][] firstLevels, @Nullable Curves learned, @Nullable Curves street) {
    this.fit = fit;
    this.street = street;
    levels = new RouteLevels(fit, firstLevels);
    rhythm = new SharedRhythm(fit, learned == null ? new ArrayList<>() : learned.rhythm.smoothers);
    links = new LinkCurves(fit, learned == null ? new ArrayList<>() : learned.links.smoothers);
    for (int link = 0; link < fit.table().links; link++) {
      for (int span : fit.table().holding[link]) {
        SpanTable.Place place = fit.table().place(span);
        fit.residuals()[span] -=
            firstLevels[place.route()][link] + curve(link, place.dayType(), place.step());
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      levels.refit();
      rhythm.refit(learned == null);
      links.refit(learned == null, round > 0);
      rhythm.fitPartialTrips();
    }
    levels.refit();
    if (street != null) {
      levels.borrow(street.levels);
    }
    rhythm.refit(false);
  }

  /** Takes first guesses at each link's mean and variance. */
  static Curves fit(SpanTable table, LinkScales guess, @Nullable Curves street) {
    double[] first = guess.centres().clone();
    Arrays.setAll(
        first,
        link -> street == null ? first[link] : street.levels.ofAllRoutes(link).orElse(first[link]));
    return new Curves(
        Backfitting.of(table, NO_FOLD, guess.variances()),
        Collections.nCopies(table.routes, first).toArray(double[][]::new),
        null,
        street);
  }

  /** The same model without one fold's trips, and with the street's curves that lack them too. */
  Curves without(int fold, @Nullable Curves streetWithout) {
    return new Curves(
        Backfitting.of(fit.table(), fold, fit.variances()), levels.levels, this, streetWithout);
  }

  /** The first route's mean. */
  double mean(int link, int dayType, int step) {
    return levels.levels[0][link] + curve(link, dayType, step);
  }

  private double curve(int link, int dayType, int step) {
    return fit.sds()[link] * rhythm.common[dayType][step]
        + links.own[link][dayType][step]
        + (street == null ? 0 : street.curve(link, dayType, step));
  }

  /** A trip's spans less their means. */
  double[] residuals(int trip) {
    return Arrays.copyOfRange(
        fit.residuals(), fit.table().firstSpan[trip], fit.table().firstSpan[trip + 1]);
  }
}
