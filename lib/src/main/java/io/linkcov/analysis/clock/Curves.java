package io.linkcov.analysis.clock;

import io.linkcov.model.LinkScales;
import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /**
   * Once the first round has found the peaks, a time bends its link's curve by no more than this
   * many sds would. The levels still count it in full.
   */
  private static final double MOST_SDS = 2;

  private static final int NO_FOLD = -1;

  private final SpanTable table;
  private final @Nullable Curves street;
  private final int heldOut;

  /** By route and link. */
  private final double[][] levels;

  private final double[][] common;
  private final double[][][] own;

  /** What is learned from all days, and kept when one is held out. */
  private record Learned(
      double[] variances, double[] sds, List<Smoother> common, List<List<Smoother>> own) {}

  private final Learned learned;

  /** By span, those of the fold that is held out too. */
  private final double[] residuals;

  /** By kind of span. */
  private final double[] spanVariances;

  /** The sum of its links' sds, by which it follows c. */
  private final double[] spanLoadings;

  private double partialOffset;

  private Curves(
      SpanTable table, double[][] levels, Learned learned, @Nullable Curves street, int heldOut) {
    this.table = table;
    this.levels = levels;
    this.learned = learned;
    this.street = street;
    this.heldOut = heldOut;
    common = new double[table.dayTypes][DayAxis.STEPS];
    own = new double[table.links][table.dayTypes][DayAxis.STEPS];

    spanVariances = table.sums(learned.variances);
    spanLoadings = table.sums(learned.sds);
    residuals = table.seconds.clone();
    for (int link = 0; link < table.links; link++) {
      for (int span : table.holding[link]) {
        SpanTable.Place place = table.place(span);
        residuals[span] -= levels[place.route()][link] + curve(link, place.dayType(), place.step());
      }
    }
  }

  /** Takes first guesses at each link's mean and variance. */
  static Curves fit(SpanTable table, LinkScales guess, @Nullable Curves street) {
    double[] levels = guess.centres().clone();
    Arrays.setAll(
        levels,
        link -> street == null ? levels[link] : street.levelOfAllRoutes(link).orElse(levels[link]));
    double[] sds = Arrays.stream(guess.variances()).map(Math::sqrt).toArray();

    Learned learned = new Learned(guess.variances(), sds, new ArrayList<>(), new ArrayList<>());
    double[][] ofRoutes =
        Stream.generate(levels::clone).limit(table.routes).toArray(double[][]::new);
    return new Curves(table, ofRoutes, learned, street, NO_FOLD).backfitted(true);
  }

  /** The same model without one fold's trips, and with the street's curves that lack them too. */
  Curves without(int fold, @Nullable Curves streetWithout) {
    double[][] ofRoutes = Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new);
    return new Curves(table, ofRoutes, learned, streetWithout, fold).backfitted(false);
  }

  private Curves backfitted(boolean learn) {
    for (int round = 0; round < ROUNDS; round++) {
      fitLevels();
      fitCommon(learn);
      fitOwn(learn, round > 0);
      fitPartialTrips();
    }
    fitLevels();
    if (street != null) {
      borrowLevels(street);
    }
    fitCommon(false);
    return this;
  }

  /** It stands for the route's own on a link that only others drive. */
  private OptionalDouble levelOfAllRoutes(int link) {
    return Arrays.stream(table.holding[link])
        .mapToDouble(span -> levels[table.place(span).route()][link])
        .average();
  }

  /** The first route's mean. */
  double mean(int link, int dayType, int step) {
    return levels[0][link] + curve(link, dayType, step);
  }

  private double curve(int link, int dayType, int step) {
    return learned.sds[link] * common[dayType][step]
        + own[link][dayType][step]
        + (street == null ? 0 : street.curve(link, dayType, step));
  }

  /** A trip's spans less their means. */
  double[] residuals(int trip) {
    return Arrays.copyOfRange(residuals, table.firstSpan[trip], table.firstSpan[trip + 1]);
  }

  /** All links move at once, each by its share of a sum, so that none of them takes it all. */
  private void fitLevels() {
    double[] sums = new double[table.kinds.length];
    int[] counts = new int[table.kinds.length];
    for (int span = 0; span < residuals.length; span++) {
      if (table.place(span).fold() != heldOut) {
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
  private void borrowLevels(Curves all) {
    List<StreetLevel> shared = new ArrayList<>();
    for (int link = 0; link < table.links; link++) {
      double[] ours = all.aboutCurve(link, true);
      double[] theirs = all.aboutCurve(link, false);
      if (ours.length > 0 && theirs.length > ours.length) {
        shared.add(new StreetLevel(link, ours, theirs, learned.sds[link]));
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
        .filter(span -> table.alone(span) && table.place(span).fold() != heldOut)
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
      double weight = counts[k] / spanVariances[k];
      double[] change = changes[kind.route()];
      for (int link = kind.from(); counts[k] > 0 && link < kind.to(); link++) {
        double share = learned.variances[link] / spanVariances[k];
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

  /**
   * Short turns, and trips that lost a time, need not be like the rest. Where they clearly differ,
   * they get an offset in c of their own, so that the means are those of whole trips. It is shrunk
   * by the garrote of Breiman (1995), which leaves nothing within two standard errors.
   */
  private void fitPartialTrips() {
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
      double loading = table.places[trip].fold() == heldOut ? 0 : table.sum(trip, spanLoadings);
      if (loading > 0) {
        paces.take(
            trip,
            loading * loading / table.sum(trip, spanVariances),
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

  /** From each trip's whole time, so that journeys come out right. */
  private void fitCommon(boolean learn) {
    FoldedSeries[] series = byDayType(learn);
    forEachPace(
        (trip, precision, pace) -> {
          SpanTable.Place place = table.places[trip];
          series[place.dayType()].add(
              place.fold(), place.step(), precision, common[place.dayType()][place.step()] + pace);
        });
    if (learn) {
      learned.common.clear();
      learned.common.addAll(Smoother.byDayType(List.of(series)));
    }
    double[][] before = common.clone();
    Arrays.setAll(common, type -> learned.common.get(type).smooth(series[type].all()));
    for (int trip = 0; trip < table.places.length; trip++) {
      SpanTable.Place place = table.places[trip];
      slow(trip, common[place.dayType()][place.step()] - before[place.dayType()][place.step()]);
    }
  }

  private FoldedSeries[] byDayType(boolean learn) {
    return table.severalDates.stream()
        .map(several -> new FoldedSeries(learn && several))
        .toArray(FoldedSeries[]::new);
  }

  private void fitOwn(boolean learn, boolean clip) {
    if (learn) {
      List<FoldedSeries[]> links =
          IntStream.range(0, table.links).mapToObj(link -> ownSeries(link, clip, true)).toList();
      learned.own.clear();
      for (int type : IntStream.range(0, table.dayTypes).toArray()) {
        learned.own.add(Smoother.byLink(links.stream().map(series -> series[type]).toList()));
      }
    }
    for (int link = 0; link < table.links; link++) {
      FoldedSeries[] series = ownSeries(link, clip, false);
      double[][] before = own[link].clone();
      for (int type = 0; type < table.dayTypes; type++) {
        own[link][type] = learned.own.get(type).get(link).smooth(series[type].all());
      }
      for (int span : table.holding[link]) {
        SpanTable.Place at = table.place(span);
        residuals[span] -= own[link][at.dayType()][at.step()] - before[at.dayType()][at.step()];
      }
    }
  }

  private FoldedSeries[] ownSeries(int link, boolean clip, boolean learn) {
    FoldedSeries[] series = byDayType(learn);
    for (int span : table.holding[link]) {
      SpanTable.Place place = table.place(span);
      if (place.fold() != heldOut) {
        double variance = spanVariances[table.kindOfSpan[span]];
        double most = clip ? MOST_SDS * Math.sqrt(variance) : Double.POSITIVE_INFINITY;
        double left = Math.max(-most, Math.min(most, residuals[span]));
        double value = own[link][place.dayType()][place.step()] + left;
        series[place.dayType()].add(place.fold(), place.step(), 1 / variance, value);
      }
    }
    return series;
  }
}
