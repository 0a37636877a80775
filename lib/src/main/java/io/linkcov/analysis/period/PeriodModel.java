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
import io.linkcov.model.Span;
import io.linkcov.numeric.Symmetric;
import io.linkcov.trips.align.Screening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The model of one period's trips, from which every table follows:
 *
 * <pre>link times = the clock's means at the trip's start + its spread then × a residual</pre>
 *
 * <p>The residual has the covariance Σ that the paper's sampler gives. Links count from 0.
 */
public final class PeriodModel {
  /**
   * A forecast multiplies a correlation by a ratio of two sds, which are uncertain too. So for
   * conditioning alone, a pair's variance counts this many times.
   */
  private static final double CONDITIONING_DOUBT = 1.5;

  private final FitContext context;
  private final List<Observation> logged;
  private final List<Observation> detrended;
  private final List<Provenance> basis;
  private final List<Start> starts;
  private final DailyMeans halfHourly;
  private final double[][] residualCovariance;
  private final double[][] predictive;
  private final List<PairEstimate> pairs;
  private final ShrunkCorrelations shrunk;

  private PeriodModel(
      FitContext context,
      List<Observation> logged,
      List<Provenance> basis,
      double[][] residualCovariance,
      @Nullable Posterior posterior) {
    this.context = context;
    this.logged = logged;
    this.basis = basis;
    this.residualCovariance = residualCovariance;
    detrended = context.detrended(logged);
    boolean withClock = context.pattern().withClock();
    double[] mean = posterior == null ? Start.mean(context.starts()) : posterior.mean().toArray();
    starts =
        withClock
            ? context.starts()
            : context.starts().stream()
                .map(start -> new Start(start.minute(), start.trips(), mean, 1))
                .toList();
    halfHourly = withClock ? context.halfHourly() : context.halfHourly().constant(mean);
    predictive =
        withClock || posterior == null
            ? context.predictive().covariance(residualCovariance)
            : Predictive.withoutClock(posterior, context.minutes().length);
    pairs = PairSums.of(links(), detrended).estimates(context.dayNoise());
    shrunk = new ShrunkCorrelations(links(), pairs, context.prior());
  }

  /** Takes the posterior of the context's detrended trips, and the trips as they were logged. */
  public static PeriodModel of(FitContext context, Posterior posterior, List<Observation> logged) {
    return new PeriodModel(
        context, logged, basis(context, logged), Symmetric.rows(posterior.covariance()), posterior);
  }

  /**
   * Σ is the prior's centre. That is all that {@link #draws} needs, since they add the trips
   * themselves.
   */
  public static PeriodModel unsampled(FitContext context, List<Observation> logged) {
    return new PeriodModel(context, logged, basis(context, logged), priorCentre(context), null);
  }

  private static List<Provenance> basis(FitContext context, List<Observation> logged) {
    int links = context.variances().length;
    Coverage all = Coverage.of(links, logged.stream().map(Observation::spans));
    Coverage own =
        Coverage.of(
            links, logged.stream().filter(trip -> !trip.borrowed()).map(Observation::spans));
    return IntStream.range(0, links)
        .mapToObj(
            link ->
                context.pattern().allTrips()[link] < Screening.FEWEST_TRIPS
                    ? Provenance.NOTHING
                    : own.seen(link + 1)
                        ? Provenance.OWN_TRIPS
                        : all.seen(link + 1) ? Provenance.BORROWED_TRIPS : ofPool(context, link))
        .toList();
  }

  /**
   * For a period with too few trips to sample, Σ is the prior's centre. Nothing where the other
   * periods are too thin as well.
   */
  public static Optional<PeriodModel> ofPrior(FitContext context, List<Observation> logged) {
    int links = context.variances().length;
    List<Provenance> basis =
        IntStream.range(0, links).mapToObj(link -> ofPool(context, link)).toList();
    return basis.contains(Provenance.OTHER_PERIODS)
        ? Optional.of(new PeriodModel(context, logged, basis, priorCentre(context), null))
        : Optional.empty();
  }

  private static double[][] priorCentre(FitContext context) {
    double[] sds = context.variances().clone();
    Arrays.setAll(
        sds, link -> Math.sqrt(sds[link] * Predictive.student(context.pattern().ownTrips()[link])));
    PooledPrior prior = context.prior();
    double[][] independent = MatrixUtils.createRealIdentityMatrix(sds.length).getData();
    return Symmetric.scaled(prior == null ? independent : prior.correlation(), sds);
  }

  private static Provenance ofPool(FitContext context, int link) {
    return context.prior() != null && context.pattern().ownTrips()[link] >= Screening.FEWEST_TRIPS
        ? Provenance.OTHER_PERIODS
        : Provenance.NOTHING;
  }

  public int links() {
    return residualCovariance.length;
  }

  public FitContext context() {
    return context;
  }

  /** What each link rests on. */
  public List<Provenance> basis() {
    return basis;
  }

  /** That of the links in [from, to). */
  public Provenance basis(int from, int to) {
    return Collections.max(basis.subList(from, to));
  }

  /** Own and borrowed. */
  int trips() {
    return logged.size();
  }

  List<Start> starts() {
    return starts;
  }

  double[][] residualCovariance() {
    return residualCovariance;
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
        .shares(Symmetric.total(Start.covariance(starts)), Symmetric.total(residualCovariance))
        .filter(any -> context.pattern().withClock());
  }

  public Optional<Widening> widening() {
    double independent =
        IntStream.range(0, links()).mapToDouble(link -> residualCovariance[link][link]).sum();
    return context
        .spread()
        .widening(Symmetric.total(residualCovariance), independent, links())
        .filter(any -> context.pattern().withClock());
  }

  /** Whole new trips. */
  public TripDraws draws() {
    List<Observation> own = detrended.stream().filter(trip -> !trip.borrowed()).toList();
    PooledPrior prior = context.prior();
    return new TripDraws(
        starts,
        own,
        ownStarts(),
        residualCovariance,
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
    List<Start> clock = ownStarts();
    List<Observation> moved = new ArrayList<>();
    for (Observation trip : own) {
      double[] then = clock.get(moved.size()).means();
      List<Span> spans = new ArrayList<>(trip.spans());
      spans.replaceAll(span -> span.withSeconds(span.seconds() - span.sum(then) + span.sum(mean)));
      moved.add(Observation.of(spans));
    }
    List<ImputedLink> links = new ArrayList<>(ImputedLink.of(posterior, moved));
    links.replaceAll(
        link -> link.plus(clock.get(link.trip()).means()[link.link()] - mean[link.link()]));
    return links;
  }
}
