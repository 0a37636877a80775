package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.traffic.DecayedResiduals;
import io.linkcov.analysis.traffic.TrafficFeatures;
import io.linkcov.analysis.traffic.TrafficWeights;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;

/**
 * One fit's forecaster, with the streets that its links lie on and what a nightly run learned of
 * the other buses. It is immutable, so one instance serves any number of threads.
 */
public final class RouteModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final Forecaster forecaster;
  private final List<List<String>> streetLinks;
  private final TrafficWeights weights;
  private final double[] persistence;

  private RouteModel(
      Forecaster forecaster, List<String> stops, TrafficWeights weights, double[] persistence) {
    this.forecaster = forecaster;
    this.weights = weights;
    this.persistence = persistence;
    streetLinks =
        IntStream.range(0, forecaster.links())
            .mapToObj(link -> List.of(stops.get(link), stops.get(link + 1)))
            .toList();
  }

  /**
   * From a fit's row in {@code forecast_models}: its {@code street_stops}, {@code traffic_weights}
   * and {@code persistence}. Routes share a link where two of their stops in a row are the same.
   */
  public static RouteModel of(
      Forecaster forecaster, List<String> streetStops, Vector trafficWeights, Vector persistence) {
    int links = forecaster.links();
    if (streetStops.size() != links + 1 || persistence.size() != links) {
      throw new IllegalArgumentException(
          "a route of "
              + links
              + " links has "
              + (links + 1)
              + " stops, and a persistence for each link");
    }
    if (trafficWeights.size() != TrafficWeights.COUNT) {
      throw new IllegalArgumentException(
          "there are " + TrafficWeights.COUNT + " traffic weights, not " + trafficWeights.size());
    }
    return new RouteModel(
        forecaster,
        streetStops,
        new TrafficWeights(trafficWeights.toArray().clone()),
        persistence.toArray().clone());
  }

  /** One that learned nothing of the other buses, as in a run of the first release. */
  @Internal
  public static RouteModel alone(Forecaster forecaster, List<String> stops) {
    return new RouteModel(forecaster, stops, TrafficWeights.NONE, new double[forecaster.links()]);
  }

  /** The forecasts from a trip's own links alone. */
  public Forecaster forecaster() {
    return forecaster;
  }

  /** The two stops of a link, which counts from 1. */
  @Internal
  public List<String> streetLink(int link) {
    if (link < 1 || link > streetLinks.size()) {
      throw new IllegalArgumentException(
          "links run from 1 to " + streetLinks.size() + ", not to " + link);
    }
    return streetLinks.get(link - 1);
  }

  /** By how many sds a trip with this start was slower on a link than expected. */
  @Internal
  public double surprise(LocalTime start, int link, double seconds) {
    return (seconds - forecaster.meansAt(start)[link - 1]) / forecaster.sd(link);
  }

  /** Takes what is known of each street link as of a moment, in seconds. */
  Forecast forecast(
      LocalTime start,
      List<Span> seen,
      int nextLink,
      double now,
      BiFunction<List<String>, Double, DecayedResiduals> streets) {
    Forecast own = forecaster.forecast(start, seen, nextLink);
    double[] means = forecaster.meansAt(start);
    // On a loop that drives a street twice, the trip could be its own bus ahead.
    Set<List<String>> driven = new HashSet<>(streetLinks.subList(0, nextLink - 1));
    TrafficFeatures features =
        new TrafficFeatures(
            (link, moment) -> {
              List<String> street = streetLinks.get(link);
              boolean again =
                  link >= nextLink - 1
                      ? driven.contains(street)
                      : streetLinks.indexOf(street) < link;
              return again ? DecayedResiduals.NOTHING : streets.apply(street, moment);
            },
            now,
            nextLink - 1,
            means,
            persistence,
            driven(seen, nextLink, now, means));
    double[] shifts = new double[means.length];
    double[] factors = new double[means.length];
    Arrays.fill(factors, 1);
    for (int link = nextLink - 1; link < means.length; link++) {
      shifts[link] = forecaster.sd(link + 1) * weights.shift(features, link);
      factors[link] = weights.widening(features, link);
    }
    return own.adjusted(shifts, factors);
  }

  /** Counts back from the last stop. Before a gap in the spans, the times of entry are unknown. */
  private List<TrafficFeatures.Driven> driven(
      List<Span> seen, int nextLink, double now, double[] means) {
    List<TrafficFeatures.Driven> driven = new ArrayList<>();
    double entered = now;
    int following = nextLink;
    for (int i = seen.size() - 1; i >= 0 && seen.get(i).lastLink() == following - 1; i--) {
      Span span = seen.get(i);
      entered -= span.seconds();
      following = span.firstLink();
      if (!span.ragged()) {
        driven.add(
            new TrafficFeatures.Driven(
                following - 1,
                entered,
                (span.seconds() - means[following - 1]) / forecaster.sd(following)));
      }
    }
    Collections.reverse(driven);
    return driven;
  }
}
