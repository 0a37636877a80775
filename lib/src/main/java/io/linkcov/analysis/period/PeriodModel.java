package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.DailyMeans;
import io.linkcov.analysis.conditional.ImputedLink;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.journey.TripDraws;
import io.linkcov.analysis.pool.PairSums;
import io.linkcov.analysis.shrinkage.PairEstimate;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.analysis.spread.Spread;
import io.linkcov.analysis.spread.Widening;
import io.linkcov.model.Coverage;
import io.linkcov.model.Observation;
import io.linkcov.model.PooledPrior;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.trips.align.Screening;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model of one period's trips, from which every table follows:
 *
 * <pre>link times = the clock's means at the trip's start + its spread then × the rest</pre>
 *
 * <p>The rest has the covariance Σ that the paper's sampler gives. Links count from 0.
 */
public final class PeriodModel {
  /**
   * A forecast multiplies a correlation by a ratio of two sds, which are uncertain too. So for
   * conditioning alone, a pair's variance counts this many times.
   */
  private static final double CONDITIONING_DOUBT = 1.5;

  private final FitContext context;
  private final List<Observation> logged;
  private final List<Observation> levelled;
  private final List<Basis> basis;
  private final List<Start> starts;
  private final DailyMeans halfHourly;
  private final double[][] rest;
  private final double[][] predictive;
  private final List<PairEstimate> pairs;
  private final ShrunkCorrelations shrunk;

  private PeriodModel(
      FitContext context,
      List<Observation> logged,
      List<Basis> basis,
      double[][] rest,
      @Nullable Posterior clockless) {
    this.context = context;
    this.logged = logged;
    this.basis = basis;
    this.rest = rest;
    levelled = context.levelled(logged);
    if (clockless == null) {
      starts = context.starts();
      halfHourly = context.halfHourly();
      predictive = context.predictive().covariance(rest);
    } else {
      double[] mean = clockless.mean().toArray();
      starts =
          context.starts().stream()
              .map(start -> new Start(start.minute(), start.trips(), mean, 1))
              .toList();
      halfHourly = context.halfHourly().constant(mean);
      predictive = Predictive.withoutClock(clockless, context.minutes().length);
    }
    pairs =
        PairSums.of(links(), levelled)
            .estimates(context.pattern().days().pairNoise(context.tripsByDate().length));
    shrunk = new ShrunkCorrelations(links(), pairs, context.prior());
  }

  /** Takes the posterior of the context's levelled trips, and the trips as they were logged. */
  public static PeriodModel of(FitContext context, Posterior posterior, List<Observation> logged) {
    int links = posterior.links();
    Coverage all = Coverage.of(links, logged.stream().map(Observation::spans));
    Coverage own =
        Coverage.of(
            links, logged.stream().filter(trip -> !trip.borrowed()).map(Observation::spans));
    List<Basis> basis =
        IntStream.range(0, links)
            .mapToObj(
                link ->
                    context.pattern().allTrips()[link] < Screening.FEWEST_TRIPS
                        ? Basis.NOTHING
                        : own.seen(link + 1)
                            ? Basis.OWN_TRIPS
                            : all.seen(link + 1) ? Basis.BORROWED_TRIPS : ofPool(context, link))
            .toList();
    return new PeriodModel(
        context,
        logged,
        basis,
        Symmetric.rows(posterior.covariance()),
        context.pattern().withClock() ? null : posterior);
  }

  /**
   * For a period with too few trips to sample, Σ is the prior's centre at the clock's spread.
   * Nothing where the other periods are too thin as well.
   */
  public static Optional<PeriodModel> ofPrior(FitContext context, List<Observation> logged) {
    int links = context.variances().length;
    List<Basis> basis = IntStream.range(0, links).mapToObj(link -> ofPool(context, link)).toList();
    if (!basis.contains(Basis.OTHER_PERIODS)) {
      return Optional.empty();
    }
    double[] sds = new double[links];
    Arrays.setAll(
        sds,
        link ->
            Math.sqrt(
                context.variances()[link]
                    * Predictive.student(context.pattern().ownTrips()[link])));
    return Optional.of(
        new PeriodModel(
            context,
            logged,
            basis,
            Symmetric.scaled(Objects.requireNonNull(context.prior()).correlation(), sds),
            null));
  }

  private static Basis ofPool(FitContext context, int link) {
    return context.prior() != null && context.pattern().ownTrips()[link] >= Screening.FEWEST_TRIPS
        ? Basis.OTHER_PERIODS
        : Basis.NOTHING;
  }

  public int links() {
    return rest.length;
  }

  public FitContext context() {
    return context;
  }

  /** What each link rests on. */
  public List<Basis> basis() {
    return basis;
  }

  /** That of the links in [from, to). */
  public Basis basis(int from, int to) {
    return Collections.max(basis.subList(from, to));
  }

  List<Start> starts() {
    return starts;
  }

  double[][] rest() {
    return rest;
  }

  ShrunkCorrelations shrunk() {
    return shrunk;
  }

  /** A new trip's journeys, over all starts of the period. */
  public JourneyModel journeys() {
    return JourneyModel.of(starts, predictive, context.pattern().shapes());
  }

  public DailyMeans halfHourly() {
    return halfHourly;
  }

  /**
   * A new trip's covariance, for conditioning. That would magnify the noise of single pairs, so
   * they are shrunk, and the whole journey keeps its variance.
   */
  public double[][] forecastCovariance() {
    double[] sds =
        IntStream.range(0, links())
            .mapToDouble(link -> Math.sqrt(predictive[link][link]))
            .toArray();
    List<PairEstimate> doubted =
        pairs.stream()
            .map(
                pair ->
                    new PairEstimate(
                        pair.a(), pair.b(), pair.z(), CONDITIONING_DOUBT * pair.variance()))
            .toList();
    return Symmetric.withTotal(
        Symmetric.scaled(new ShrunkCorrelations(links(), doubted, context.prior()).matrix(), sds),
        Symmetric.total(predictive));
  }

  /** The parts of the whole journey's variance, where the trips are enough to tell them. */
  public Optional<Spread.Shares> shares() {
    return context
        .spread()
        .shares(Symmetric.total(Start.covariance(starts)), Symmetric.total(rest))
        .filter(any -> context.pattern().withClock());
  }

  public Optional<Widening> widening() {
    double independent = IntStream.range(0, links()).mapToDouble(link -> rest[link][link]).sum();
    return context
        .spread()
        .widening(Symmetric.total(rest), independent, links())
        .filter(any -> context.pattern().withClock());
  }

  /** Whole new trips. */
  public TripDraws draws() {
    List<Observation> own = levelled.stream().filter(trip -> !trip.borrowed()).toList();
    PooledPrior prior = context.prior();
    return new TripDraws(
        starts,
        own,
        ownStarts(),
        rest,
        predictive,
        prior == null ? 1 : prior.trips(),
        context.pattern().shapes().ofLength(1));
  }

  private List<Start> ownStarts() {
    Map<Integer, Start> byMinute =
        starts.stream().collect(Collectors.toMap(Start::minute, start -> start));
    return Arrays.stream(context.minutes())
        .mapToObj(minute -> Objects.requireNonNull(byMinute.get(minute)))
        .toList();
  }

  /**
   * The links that its own trips did not measure alone, each about the clock at its trip's start.
   */
  public List<ImputedLink> imputed(Posterior posterior) {
    List<Observation> own = logged.stream().filter(trip -> !trip.borrowed()).toList();
    double[] mean = posterior.mean().toArray();
    List<double[]> offsets =
        ownStarts().stream()
            .map(
                start -> {
                  double[] offset = start.means().clone();
                  Loops.add(offset, mean.length, -1, mean);
                  return offset;
                })
            .toList();
    List<Observation> moved =
        IntStream.range(0, own.size())
            .mapToObj(
                trip ->
                    Observation.of(
                        own.get(trip).spans().stream()
                            .map(
                                span ->
                                    span.withSeconds(
                                        span.seconds()
                                            - Loops.sum(
                                                offsets.get(trip),
                                                span.firstLink() - 1,
                                                span.lastLink())))
                            .toList()))
            .toList();
    return ImputedLink.of(posterior, moved).stream()
        .map(
            link ->
                new ImputedLink(
                    link.trip(),
                    link.link(),
                    link.seconds() + offsets.get(link.trip())[link.link()],
                    link.sd()))
        .toList();
  }
}
