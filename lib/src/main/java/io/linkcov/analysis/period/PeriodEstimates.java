package io.linkcov.analysis.period;

import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.shrinkage.ClockPart;
import io.linkcov.analysis.shrinkage.PairEstimate;
import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.analysis.shrinkage.ShrunkPair;
import io.linkcov.model.Marginal;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Interval;
import io.linkcov.numeric.Loops;
import java.util.Arrays;

/**
 * A period's means, sds and correlations with their intervals: the sampler's posterior of the
 * residuals, with the clock's own covariance added. The sampler takes its trips to be independent,
 * so the intervals are widened for what the trips of one date share. Links count from 0.
 */
public final class PeriodEstimates {
  /** One link's mean and sd. */
  public record Link(double mean, Interval meanInterval, double sd, Interval sdInterval) {}

  /**
   * One pair's correlation.
   *
   * @param sd that of its posterior
   */
  public record Pair(double correlation, double sd, Interval interval, Rope rope) {}

  private final PeriodModel model;
  private final Posterior posterior;
  private final boolean withClock;
  private final double[] means;
  private final double[][] clock;
  private final double[] dayShares;
  private final double[] dayNoise;
  private final int trips;

  /**
   * Σnᵢ²/m² − 1/m for m trips, nᵢ of them on date i: the days' extra share in a mean's variance.
   */
  private final double clustering;

  public PeriodEstimates(PeriodModel model, Posterior posterior) {
    this.model = model;
    this.posterior = posterior;
    FitContext context = model.context();
    withClock = context.pattern().withClock();
    means = Start.mean(model.starts());
    clock = withClock ? Start.covariance(model.starts()) : Loops.square(model.links());
    dayShares = context.pattern().days().links();
    dayNoise = context.dayNoise();
    trips = context.minutes().length;
    clustering =
        Arrays.stream(context.tripsByDate())
            .mapToDouble(count -> (double) count * (count - 1) / trips / trips)
            .sum();
  }

  public double covariance(int a, int b) {
    return model.residualCovariance()[a][b] + clock[a][b];
  }

  public Link link(int link) {
    Marginal mean = posterior.mean(link + 1);
    Interval sds = posterior.sd(link + 1).interval();
    double total = covariance(link, link);
    if (!withClock) {
      return new Link(mean.mean(), mean.interval(), Math.sqrt(total), sds);
    }
    double share = dayShares[link];
    // The sampler's variance lacks the part of the days' that their mean took.
    double ofDays = share * model.residualCovariance()[link][link] / (1 - share * clustering);
    double ofClock =
        clock[link][link] * model.residualCovariance()[link][link] / (total * total * trips);
    Interval logSd =
        sds.map(sd -> Math.sqrt(sd * sd + clock[link][link])).map(Math::log).widened(ofClock);
    // The dates' levels alone make the squares of one date correlate by ρ², and their spreads by
    // more.
    double ofSquares = Math.max(share * share, model.context().pattern().squares().links()[link]);
    // Kish's design effect, less 1. It counts the trips that the link's interval rests on, since
    // the donors' have the same dates.
    double measuring = Math.min(model.trips(), posterior.scaleTrips(link + 1).orElse(trips));
    double designEffect = ofSquares * measuring * clustering;
    return new Link(
        means[link],
        mean.interval().map(end -> end - mean.mean() + means[link]).widened(ofDays * clustering),
        Math.sqrt(total),
        logSd.widened(designEffect * logSd.variance()).map(Math::exp));
  }

  private ClockPart clockPart(int a, int b) {
    if (!withClock) {
      return ClockPart.NONE;
    }
    double ofA = clock[a][a] / covariance(a, a);
    double ofB = clock[b][b] / covariance(b, b);
    // Each link's noise correlates by chance with the other's clock.
    return new ClockPart(
        Math.sqrt((1 - ofA) * (1 - ofB)),
        clock[a][b] / Math.sqrt(covariance(a, a) * covariance(b, b)),
        (ofA * (1 - ofB) + ofB * (1 - ofA)) / trips);
  }

  /** Turns a draw beyond the clock into one of the period, stretched on Fisher's scale. */
  private record PairMap(ClockPart clock, double middle, double stretch) {
    double apply(double draw) {
      return stretch == 1
          ? clock.total(draw)
          : Math.tanh(middle + stretch * (PairEstimate.fisher(clock.total(draw)) - middle));
    }

    double invert(double total) {
      return ((stretch == 1
                  ? total
                  : Math.tanh(middle + (PairEstimate.fisher(total) - middle) / stretch))
              - clock.added())
          / clock.kept();
    }
  }

  private PairMap map(int a, int b) {
    Marginal detrended = posterior.correlation(a + 1, b + 1);
    ClockPart part = clockPart(a, b);
    double total = part.total(detrended.mean());
    double drawn = Math.pow(part.kept() * detrended.sd() / (1 - total * total), 2);
    double extra =
        withClock ? part.variance() + part.kept() * part.kept() * dayNoise[a] * dayNoise[b] : 0;
    return new PairMap(
        part,
        PairEstimate.fisher(total),
        extra > 0 && drawn > 0 ? Math.sqrt(1 + extra / drawn) : 1);
  }

  /** For a before b. */
  public Pair pair(int a, int b) {
    Marginal detrended = posterior.correlation(a + 1, b + 1);
    PairMap map = map(a, b);
    double correlation = map.clock.total(detrended.mean());
    Interval region = Rope.REGION.map(map::invert);
    return new Pair(
        correlation,
        map.stretch * map.clock.kept() * detrended.sd(),
        detrended.interval().map(map::apply),
        Rope.of(
            posterior.shareInside(a + 1, b + 1, region),
            correlation,
            posterior.measured(a + 1, b + 1)));
  }

  /** Up to so many draws of a correlation, evenly spaced through the chains. */
  public double[] correlationDraws(int a, int b, int most) {
    double[] detrended = posterior.correlationDraws(a + 1, b + 1);
    return posterior
        .spacedDraws(most)
        .mapToDouble(draw -> detrended[draw])
        .map(map(a, b)::apply)
        .toArray();
  }

  public ShrunkPair shrunk(int a, int b) {
    return shrunk(a, b, clockPart(a, b));
  }

  public ShrunkPair beyondClock(int a, int b) {
    return shrunk(a, b, ClockPart.NONE);
  }

  private ShrunkPair shrunk(int a, int b, ClockPart part) {
    ShrunkPair pair = model.shrunk().pair(a, b, part);
    return posterior.measured(a + 1, b + 1) ? pair : pair.unmeasured();
  }

  public double[] meanDraw(int draw) {
    double[] values = posterior.meanDraw(draw).toArray();
    Arrays.setAll(
        values,
        link ->
            withClock
                ? values[link] - posterior.mean(link + 1).mean() + means[link]
                : values[link]);
    return values;
  }

  /** Row after row. */
  public double[] covarianceDraw(int draw) {
    double[] values = posterior.covarianceDraw(draw).toArray();
    for (int a = 0; a < means.length; a++) {
      for (int b = 0; b < means.length; b++) {
        values[a * means.length + b] += clock[a][b];
      }
    }
    return values;
  }
}
