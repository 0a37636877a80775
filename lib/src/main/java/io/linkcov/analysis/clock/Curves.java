package io.linkcov.analysis.clock;

import io.linkcov.model.LinkScales;
import io.linkcov.model.Span;
import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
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

  private double[] spanVariances;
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

    spanVariances = table.sums(learned.variances);
    residuals = Arrays.stream(table.spans).mapToDouble(Span::seconds).toArray();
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

  private double precision(int span) {
    return table.place(span).fold() == heldOut ? 0 : 1 / spanVariances[span];
  }

  private void raise(int link, ToDoubleFunction<SpanTable.Place> seconds) {
    for (int span : table.holding[link]) {
      residuals[span] -= seconds.applyAsDouble(table.place(span));
    }
  }

  /** All links move at once, each by its share of a sum, so that none of them takes it all. */
  private void fitLevels() {
    double[][] changes = new double[table.links][table.routes];
    for (int link = 0; link < table.links; link++) {
      double[] weights = new double[table.routes];
      for (int span : table.holding[link]) {
        int route = table.place(span).route();
        weights[route] += precision(span);
        double share = learned.variances[link] / spanVariances[span];
        changes[link][route] +=
            weights[route] > 0
                ? precision(span)
                    / weights[route]
                    * (share * residuals[span] - changes[link][route])
                : 0;
      }
    }
    for (int link = 0; link < table.links; link++) {
      double[] change = changes[link];
      raise(link, place -> change[place.route()]);
      for (int route = 0; route < table.routes; route++) {
        levels[route][link] += change[route];
      }
    }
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
        double before = x - middles[link];
        weight += precision(span);
        middles[link] += precision(span) / weight * before;
        squares += precision(span) * before * (x - middles[link]);
        products += precision(span) * x * residuals[span];
        left += precision(span) * residuals[span];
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
      raise(link, place -> change * (common[place.dayType()][place.step()] - middle));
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
    double[] spanLoadings = table.sums(learned.loadings);
    Series[] kinds = {new Series(), new Series()};
    for (int trip = 0; trip < table.places.length; trip++) {
      addPace(
          kinds[table.partial[trip] ? 1 : 0],
          0,
          table.partial[trip] ? partialOffset : 0,
          trip,
          spanLoadings);
    }
    if (table.routes == 1 && kinds[0].count > 0 && kinds[1].count > 0) {
      double gap =
          kinds[1].sums[0] / kinds[1].precisions[0] - kinds[0].sums[0] / kinds[0].precisions[0];
      double noise =
          (kinds[0].withinSteps() + kinds[1].withinSteps() + 1)
              / Math.max(1, kinds[0].count + kinds[1].count - 2);
      double variance = noise * (1 / kinds[0].precisions[0] + 1 / kinds[1].precisions[0]);
      double change = (gap * gap > 4 * variance ? gap - 4 * variance / gap : 0) - partialOffset;
      partialOffset += change;
      for (int span = 0; span < residuals.length; span++) {
        residuals[span] -= table.partial[table.tripOfSpan[span]] ? change * spanLoadings[span] : 0;
      }
    }
  }

  /** Adds the value of c that a trip's whole time shows, given the one that it has now. */
  private void addPace(Series series, int step, double now, int trip, double[] spanLoadings) {
    int from = table.firstSpan[trip];
    int to = table.firstSpan[trip + 1];
    double loading = Loops.sum(spanLoadings, from, to);
    if (table.places[trip].fold() != heldOut && loading > 0) {
      series.add(
          step,
          loading * loading / Loops.sum(spanVariances, from, to),
          now + Loops.sum(residuals, from, to) / loading);
    }
  }

  /** From each trip's whole time, so that journeys come out right. */
  private void fitCommon(boolean learn) {
    double[] spanLoadings = table.sums(learned.loadings);
    List<FoldedSeries> series = Stream.generate(FoldedSeries::new).limit(table.dayTypes).toList();
    for (int trip = 0; trip < table.places.length; trip++) {
      SpanTable.Place place = table.places[trip];
      addPace(
          series.get(place.dayType()).folds().get(place.fold()),
          place.step(),
          common[place.dayType()][place.step()],
          trip,
          spanLoadings);
    }
    if (learn) {
      learned.common.clear();
      learned.common.addAll(Smoother.byDayType(series, table.severalDates));
    }
    double[][] before = common.clone();
    Arrays.setAll(common, type -> learned.common.get(type).smooth(series.get(type).all()));
    for (int span = 0; span < residuals.length; span++) {
      SpanTable.Place place = table.place(span);
      residuals[span] -=
          spanLoadings[span]
              * (common[place.dayType()][place.step()] - before[place.dayType()][place.step()]);
    }
  }

  private void fitOwn(boolean learn, boolean clip) {
    if (learn) {
      List<List<FoldedSeries>> byLink =
          IntStream.range(0, table.links).mapToObj(link -> ownSeries(link, clip)).toList();
      learned.own.clear();
      IntStream.range(0, table.dayTypes)
          .forEach(
              type ->
                  learned.own.add(
                      Smoother.byLink(
                          byLink.stream().map(series -> series.get(type)).toList(),
                          table.severalDates[type])));
    }
    for (int link = 0; link < table.links; link++) {
      List<FoldedSeries> series = ownSeries(link, clip);
      double[][] changes = new double[table.dayTypes][];
      for (int type = 0; type < table.dayTypes; type++) {
        double[] curve = learned.own.get(type).get(link).smooth(series.get(type).all());
        changes[type] = curve.clone();
        Loops.add(changes[type], DayAxis.STEPS, -1, own[type][link]);
        own[type][link] = curve;
      }
      raise(link, place -> changes[place.dayType()][place.step()]);
    }
  }

  private List<FoldedSeries> ownSeries(int link, boolean clip) {
    List<FoldedSeries> series = Stream.generate(FoldedSeries::new).limit(table.dayTypes).toList();
    for (int span : table.holding[link]) {
      SpanTable.Place place = table.place(span);
      double most = clip ? MOST_SDS * Math.sqrt(spanVariances[span]) : Double.POSITIVE_INFINITY;
      series
          .get(place.dayType())
          .add(
              place.fold(),
              place.step(),
              precision(span),
              own[place.dayType()][link][place.step()]
                  + Math.max(-most, Math.min(most, residuals[span])));
    }
    return series;
  }

  /** The last estimate counts as one trip, and a sum of k links as 1/k² of one. */
  private void fitVariances() {
    for (int link = 0; link < table.links; link++) {
      double ratios = 1;
      double trips = 1;
      for (int span : table.holding[link]) {
        double weight = Math.pow(table.spans[span].links(), -2);
        ratios += weight * residuals[span] * residuals[span] / spanVariances[span];
        trips += weight;
      }
      learned.variances[link] =
          Math.max(Clock.LEAST_SECONDS, learned.variances[link] * ratios / trips);
    }
    spanVariances = table.sums(learned.variances);
  }
}
