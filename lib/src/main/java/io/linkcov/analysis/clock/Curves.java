package io.linkcov.analysis.clock;

import io.linkcov.model.LinkScales;
import io.linkcov.numeric.EmpiricalBayes;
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
 * <pre>mean = route's level on l + λₗ·c_d(t) + g_ld(t) + the street's curve of l</pre>
 *
 * <p>c is a rhythm that all links share, and g is the link's own. Each has a {@link
 * GaussianProcess} prior, and a {@link Smoother} that is learned. A sum of several links tells of
 * each, given the others, with the precision of the sum. Links count from 0.
 */
final class Curves {
  /** Each round learns the smoothness anew, on the noise that the last one left. */
  private static final int ROUNDS = 3;

  /** λ is expected to lie within about this share of its first guess, which is the link's sd. */
  private static final double LOADING_SD = 0.25;

  /**
   * Once the first round has found the peaks, a time bends its link's curve by no more than this
   * many sds would. The levels still count it in full.
   */
  private static final double MOST_SDS = 3;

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
      double[] variances, double[] loadings, List<Smoother> common, List<List<Smoother>> own) {}

  private final Learned learned;

  /** By span, those of the fold that is held out too. */
  private final double[] residuals;

  /** By kind of span. */
  private final double[] spanVariances;

  private final double[] spanPrecisions;
  private final double[] spanSds;

  private double partialOffset;

  private Curves(
      SpanTable table, double[][] levels, Learned learned, @Nullable Curves street, int heldOut) {
    this.table = table;
    this.levels = levels;
    this.learned = learned;
    this.street = street;
    this.heldOut = heldOut;
    common = new double[table.dayTypes][DayAxis.STEPS];
    own = new double[table.dayTypes][table.links][DayAxis.STEPS];

    spanVariances = new double[table.kinds.length];
    spanPrecisions = new double[table.kinds.length];
    spanSds = new double[table.kinds.length];
    sumVariances();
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

    Learned learned =
        new Learned(guess.variances().clone(), sds.clone(), new ArrayList<>(), new ArrayList<>());
    Curves curves =
        new Curves(
            table,
            Stream.generate(levels::clone).limit(table.routes).toArray(double[][]::new),
            learned,
            street,
            NO_FOLD);
    for (int round = 0; round < ROUNDS; round++) {
      curves.fitLevels();
      curves.fitCommon(true);
      curves.fitLoadings(sds);
      curves.fitOwn(true, round > 0);
      curves.fitPartialTrips();
      curves.fitVariances();
    }
    curves.fitLevels();
    curves.fitCommon(false);
    return curves;
  }

  /** The same model without one fold's trips, and with the street's curves that lack them too. */
  Curves without(int fold, @Nullable Curves streetWithout) {
    Curves curves =
        new Curves(
            table,
            Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new),
            learned,
            streetWithout,
            fold);
    for (int round = 0; round < ROUNDS; round++) {
      curves.fitLevels();
      curves.fitCommon(false);
      curves.fitOwn(false, round > 0);
      curves.fitPartialTrips();
    }
    curves.fitLevels();
    curves.fitCommon(false);
    return curves;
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
    return learned.loadings[link] * common[dayType][step]
        + own[dayType][link][step]
        + (street == null ? 0 : street.curve(link, dayType, step));
  }

  /** A trip's spans less their means. */
  double[] residuals(int trip) {
    return Arrays.copyOfRange(residuals, table.firstSpan[trip], table.firstSpan[trip + 1]);
  }

  double[] variances() {
    return learned.variances;
  }

  private void sumVariances() {
    double[] sums = table.sums(learned.variances);
    for (int kind = 0; kind < sums.length; kind++) {
      spanVariances[kind] = sums[kind];
      spanPrecisions[kind] = 1 / sums[kind];
      spanSds[kind] = Math.sqrt(sums[kind]);
    }
  }

  /** Raises a link's mean by so many seconds, which go by day type and step. */
  private void raise(int link, double[][] seconds) {
    for (int span : table.holding[link]) {
      SpanTable.Place place = table.place(span);
      residuals[span] -= seconds[place.dayType()][place.step()];
    }
  }

  /** All links move at once, each by its share of a sum, so that none of them takes it all. */
  private void fitLevels() {
    double[] sums = new double[table.kinds.length];
    int[] counts = new int[table.kinds.length];
    for (int trip = 0; trip < table.places.length; trip++) {
      if (table.places[trip].fold() != heldOut) {
        for (int span = table.firstSpan[trip]; span < table.firstSpan[trip + 1]; span++) {
          sums[table.kindOfSpan[span]] += residuals[span];
          counts[table.kindOfSpan[span]]++;
        }
      }
    }
    double[] falls = changeLevels(sums, counts);
    for (int span = 0; span < residuals.length; span++) {
      residuals[span] -= falls[table.kindOfSpan[span]];
    }
  }

  /** Takes each kind's residuals and their number, and returns how much its mean has risen. */
  private double[] changeLevels(double[] sums, int[] counts) {
    double[][] changes = new double[table.routes][table.links];
    double[][] weights = new double[table.routes][table.links];
    for (int k = 0; k < sums.length; k++) {
      SpanTable.Kind kind = table.kinds[k];
      double weight = counts[k] * spanPrecisions[k];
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

  /** Each link's regression on c, as a multiple of its guess, shrunk toward the others'. */
  private void fitLoadings(double[] guesses) {
    double[] slopes = learned.loadings;
    double[] ratios = new double[table.links];
    double[] precisions = new double[table.links];
    double[] middles = new double[table.links];
    for (int link = 0; link < table.links; link++) {
      double weight = 0;
      double squares = 0;
      double products = 0;
      double left = 0;
      for (int span : table.holding[link]) {
        double x = common[table.place(span).dayType()][table.place(span).step()];
        double precision = spanPrecisions[table.kindOfSpan[span]];
        double before = x - middles[link];
        weight += precision;
        middles[link] += precision / weight * before;
        squares += precision * before * (x - middles[link]);
        products += precision * x * residuals[span];
        left += precision * residuals[span];
      }
      precisions[link] = squares * guesses[link] * guesses[link];
      ratios[link] =
          (slopes[link]
                  + (precisions[link] > 1e-9 ? (products - middles[link] * left) / squares : 0))
              / guesses[link];
    }
    double[] shrunk = EmpiricalBayes.normalMeans(ratios, precisions, 1, LOADING_SD);
    for (int link = 0; link < table.links; link++) {
      double middle = middles[link];
      double change = Math.max(0, shrunk[link]) * guesses[link] - slopes[link];
      slopes[link] += change;
      for (int span : table.holding[link]) {
        SpanTable.Place place = table.place(span);
        residuals[span] -= change * (common[place.dayType()][place.step()] - middle);
      }
      for (double[] ofRoute : levels) {
        ofRoute[link] -= change * middles[link];
      }
    }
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
    double[] spanLoadings = table.sums(learned.loadings);
    Series[] kinds = {new Series(), new Series()};
    forEachPace(
        spanLoadings,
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
          slow(trip, change, spanLoadings);
        }
      }
    }
  }

  /** Takes how much higher a trip's whole time shows c to be than it is now. */
  private interface Paces {
    void take(int trip, double precision, double pace);
  }

  private void forEachPace(double[] spanLoadings, Paces paces) {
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
  private void slow(int trip, double change, double[] spanLoadings) {
    for (int span = table.firstSpan[trip]; span < table.firstSpan[trip + 1]; span++) {
      residuals[span] -= change * spanLoadings[table.kindOfSpan[span]];
    }
  }

  /** From each trip's whole time, so that journeys come out right. */
  private void fitCommon(boolean learn) {
    double[] spanLoadings = table.sums(learned.loadings);
    FoldedSeries[] series = byDayType(learn);
    forEachPace(
        spanLoadings,
        (trip, precision, pace) -> {
          SpanTable.Place place = table.places[trip];
          series[place.dayType()].add(
              place.fold(), place.step(), precision, common[place.dayType()][place.step()] + pace);
        });
    if (learn) {
      learned.common.clear();
      learned.common.addAll(Smoother.byDayType(List.of(series), table.severalDates));
    }
    double[][] before = common.clone();
    Arrays.setAll(common, type -> learned.common.get(type).smooth(series[type].all()));
    for (int trip = 0; trip < table.places.length; trip++) {
      SpanTable.Place place = table.places[trip];
      slow(
          trip,
          common[place.dayType()][place.step()] - before[place.dayType()][place.step()],
          spanLoadings);
    }
  }

  private FoldedSeries[] byDayType(boolean foldsApart) {
    FoldedSeries[] series = new FoldedSeries[table.dayTypes];
    Arrays.setAll(series, type -> new FoldedSeries(foldsApart && table.severalDates[type]));
    return series;
  }

  private void fitOwn(boolean learn, boolean clip) {
    if (learn) {
      List<FoldedSeries[]> byLink =
          IntStream.range(0, table.links).mapToObj(link -> ownSeries(link, clip, true)).toList();
      learned.own.clear();
      IntStream.range(0, table.dayTypes)
          .forEach(
              type ->
                  learned.own.add(
                      Smoother.byLink(
                          byLink.stream().map(series -> series[type]).toList(),
                          table.severalDates[type])));
    }
    for (int link = 0; link < table.links; link++) {
      FoldedSeries[] series = ownSeries(link, clip, false);
      double[][] changes = new double[table.dayTypes][];
      for (int type = 0; type < table.dayTypes; type++) {
        double[] curve = learned.own.get(type).get(link).smooth(series[type].all());
        changes[type] = curve.clone();
        Loops.add(changes[type], DayAxis.STEPS, -1, own[type][link]);
        own[type][link] = curve;
      }
      raise(link, changes);
    }
  }

  private FoldedSeries[] ownSeries(int link, boolean clip, boolean foldsApart) {
    FoldedSeries[] series = byDayType(foldsApart);
    double mostSds = clip ? MOST_SDS : Double.POSITIVE_INFINITY;
    for (int span : table.holding[link]) {
      SpanTable.Place place = table.place(span);
      if (place.fold() != heldOut) {
        int kind = table.kindOfSpan[span];
        double most = mostSds * spanSds[kind];
        double left = residuals[span];
        series[place.dayType()].add(
            place.fold(),
            place.step(),
            spanPrecisions[kind],
            own[place.dayType()][link][place.step()]
                + (Math.abs(left) > most ? Math.copySign(most, left) : left));
      }
    }
    return series;
  }

  /** The last estimate counts as one trip, and a sum of k links as 1/k² of one. */
  private void fitVariances() {
    double[] squares = new double[table.kinds.length];
    int[] counts = new int[table.kinds.length];
    for (int span = 0; span < residuals.length; span++) {
      squares[table.kindOfSpan[span]] += residuals[span] * residuals[span];
      counts[table.kindOfSpan[span]]++;
    }
    double[] ratios = new double[table.links];
    double[] trips = new double[table.links];
    for (int k = 0; k < squares.length; k++) {
      SpanTable.Kind kind = table.kinds[k];
      double weight = Math.pow(kind.to() - kind.from(), -2);
      for (int link = kind.from(); link < kind.to(); link++) {
        ratios[link] += weight * squares[k] / spanVariances[k];
        trips[link] += weight * counts[k];
      }
    }
    for (int link = 0; link < table.links; link++) {
      learned.variances[link] =
          Math.max(
              Clock.LEAST_SECONDS,
              learned.variances[link] * (1 + ratios[link]) / (1 + trips[link]));
    }
    sumVariances();
  }
}
