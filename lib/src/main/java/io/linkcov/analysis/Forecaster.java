package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.clock.DailyMeans;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PatternModel;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.model.Coverage;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * Forecasts the rest of a trip from the spans that it has driven. It is immutable, so one instance
 * serves any number of threads.
 *
 * <pre>{@code
 * Forecast ahead = forecaster.forecast(LocalTime.of(8, 5), List.of(Span.of(1, 95), Span.of(2, 3, 210)));
 * double late = ahead.through(12).quantile(0.95);
 * }</pre>
 */
public final class Forecaster implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Real times are heavy-tailed, so a surprise counts for at most this many standard deviations.
   */
  private static final double CAP = 3;

  private final DailyMeans means;
  private final double[][] covariance;
  private final double[] skews;

  private Forecaster(DailyMeans means, double[][] covariance, double[] skews) {
    this.means = means;
    this.covariance = covariance;
    this.skews = skews;
  }

  /**
   * From a store's tables: one fit's rows of {@code time_of_day}, and the {@code covariance} and
   * skew of its row in {@code forecast_models}.
   */
  public static Forecaster of(Map<LocalTime, Vector> means, Matrix covariance, Vector skews) {
    int links = skews.size();
    if (covariance.numRows() != links
        || covariance.numCols() != links
        || means.values().stream().anyMatch(mean -> mean.size() != links)) {
      throw new IllegalArgumentException(
          "the means, covariance and skews are for different numbers of links");
    }
    return new Forecaster(
        new DailyMeans(means), Symmetric.rows(covariance), skews.toArray().clone());
  }

  /**
   * Learns how a route's own trips follow the time of day, and fits the rest as a nightly run does.
   * The posterior stands in for the links that only other routes drive.
   */
  public static Forecaster fit(Posterior posterior, List<TimedTrip> trips) {
    int links = posterior.links();
    List<DatedTrip> dated =
        trips.stream()
            .filter(trip -> !trip.observation().spans().isEmpty())
            .map(
                trip ->
                    new DatedTrip(
                        "",
                        "",
                        LocalDate.EPOCH,
                        LocalDate.EPOCH.atTime(trip.start()),
                        Observation.of(trip.observation().spans())))
            .toList();
    if (dated.isEmpty()) {
      throw new IllegalArgumentException("a forecaster needs at least one measured span");
    }
    List<Observation> own = dated.stream().map(DatedTrip::observation).toList();
    own.forEach(trip -> trip.checkWithin(links));
    FitContext context = new PatternModel(links, dated, true).contexts(true).get(0).orElseThrow();
    Forecaster fitted =
        of(PeriodModel.of(context, context.start(LinkModel.of(links), own).run(), own));
    Coverage coverage = Coverage.of(links, own.stream().map(Observation::spans));
    SortedMap<LocalTime, Vector> means = fitted.means();
    double[] factors = new double[links];
    for (int link = 0; link < links; link++) {
      boolean driven = coverage.seen(link + 1);
      factors[link] = driven ? 1 : posterior.sd(link + 1).mean() / fitted.sd(link + 1);
      for (Map.Entry<LocalTime, Vector> at : means.entrySet()) {
        double[] mean = at.getValue().toArray();
        mean[link] = driven ? mean[link] : posterior.mean(link + 1).mean();
        at.setValue(Vectors.dense(mean));
      }
    }
    return new Forecaster(
        new DailyMeans(means), Symmetric.scaled(fitted.covariance, factors), fitted.skews);
  }

  @Internal
  public static Forecaster of(PeriodModel model) {
    return new Forecaster(
        model.halfHourly(), model.forecastCovariance(), model.context().pattern().shapes().skews());
  }

  /** Each link's expected time, for a trip with this start. */
  double[] meansAt(LocalTime start) {
    return means.at(start);
  }

  /** Links count from 1. */
  double sd(int link) {
    return Math.sqrt(covariance[link - 1][link - 1]);
  }

  /** Forecasts from the end of the last span seen, or from the first stop where there is none. */
  public Forecast forecast(LocalTime start, List<Span> seen) {
    return forecast(start, seen, seen.isEmpty() ? 1 : seen.get(seen.size() - 1).lastLink() + 1);
  }

  /** Forecasts a trip that is about to drive the given link, such as one back from a detour. */
  public Forecast forecast(LocalTime start, List<Span> seen, int nextLink) {
    List<Span> spans = Observation.of(seen).spans();
    if (nextLink < 1
        || nextLink > links() + 1
        || spans.stream().anyMatch(span -> span.lastLink() >= nextLink)) {
      throw new IllegalArgumentException(
          "link "
              + nextLink
              + " cannot be next after "
              + seen
              + " on a route of "
              + links()
              + " links");
    }
    Gaussian before = new Gaussian(means.at(start), covariance);
    return new Forecast(
        before.cautiouslyGiven(spans.stream().map(span -> capped(span, before)).toList()),
        nextLink,
        skews);
  }

  private static Span capped(Span span, Gaussian before) {
    double expected = before.mean(span.firstLink() - 1, span.lastLink());
    double most = CAP * Math.sqrt(before.variance(span.firstLink() - 1, span.lastLink()));
    return span.withSeconds(Math.max(expected - most, Math.min(expected + most, span.seconds())));
  }

  /** How many links the route has. */
  public int links() {
    return skews.length;
  }

  /** The links' means at the times of day for which they are kept. */
  public SortedMap<LocalTime, Vector> means() {
    return means.known();
  }

  /** The covariance of link times about those means. */
  public Matrix covariance() {
    return Symmetric.matrix(covariance);
  }

  /** The skew of journeys of each length, from one link up. */
  public Vector skews() {
    return Vectors.dense(skews.clone());
  }

  /** The time-of-day means alone, with the links taken as independent. */
  @Internal
  public Forecast fromTimeOfDay(LocalTime start, int nextLink) {
    double[] variances =
        IntStream.range(0, links()).mapToDouble(link -> covariance[link][link]).toArray();
    return new Forecast(Gaussian.independent(means.at(start), variances), nextLink, skews);
  }
}
