package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.journey.JourneyShapes;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.period.Predictive;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import java.util.List;
import java.util.stream.IntStream;

/** The time between any two stops of a route, with the uncertainty of the parameters included. */
public final class JourneyTimes {
  private final JourneyModel model;
  private final double[] variances;

  private JourneyTimes(JourneyModel model) {
    this.model = model;
    variances =
        IntStream.range(0, model.links())
            .mapToDouble(link -> Math.pow(model.between(link, link + 1).sd(), 2))
            .toArray();
  }

  /**
   * Takes a posterior and the trips that it was fitted to, whose own ones give the skew and tails.
   */
  public static JourneyTimes of(Posterior posterior, List<Observation> trips) {
    List<List<Span>> own =
        trips.stream().filter(trip -> !trip.borrowed()).map(Observation::spans).toList();
    return of(
        JourneyModel.of(
            List.of(new Start(0, 1, posterior.mean().toArray(), 1)),
            Predictive.withoutClock(posterior, own.size()),
            JourneyShapes.of(posterior.links(), List.of(own))));
  }

  @Internal
  public static JourneyTimes of(JourneyModel model) {
    return new JourneyTimes(model);
  }

  /** The time of the links from first to last, counted from 1. */
  public TravelTime between(int firstLink, int lastLink) {
    return TravelTime.of(model.between(check(firstLink, lastLink), lastLink));
  }

  /** The standard deviation that the same journey would have if its links were independent. */
  public double sdIfIndependent(int firstLink, int lastLink) {
    return Math.sqrt(Loops.sum(variances, check(firstLink, lastLink), lastLink));
  }

  private int check(int firstLink, int lastLink) {
    if (firstLink < 1 || lastLink < firstLink || lastLink > model.links()) {
      throw new IllegalArgumentException(
          "links run from 1 to " + model.links() + ", not from " + firstLink + " to " + lastLink);
    }
    return firstLink - 1;
  }
}
