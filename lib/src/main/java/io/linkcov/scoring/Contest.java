package io.linkcov.scoring;

import io.linkcov.Internal;
import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.TimedTrip;
import io.linkcov.conditional.Mixture;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One fit's forecasts by each method, scored on trips that they have not seen.
 *
 * @param draws the posterior draws, which are none where the run kept none
 */
@Internal
public record Contest(Forecaster forecaster, HistoricalAverage average, Mixture draws)
    implements Serializable {
  /** The paper shows 11 links of 20. */
  public static final double SEEN_SHARE = 0.55;

  /**
   * A trip cut in two at a stop.
   *
   * @param ahead its spans from that stop on, as far as they join up
   */
  public record Cut(LocalTime start, List<Span> seen, List<Span> ahead) {
    /**
     * At the last stop that it logged within the first {@code seenLinks} links, if it went beyond.
     */
    public static Optional<Cut> of(TimedTrip trip, int seenLinks) {
      List<Span> spans = trip.observation().spans();
      int seen = (int) spans.stream().filter(span -> span.lastLink() <= seenLinks).count();
      if (seen == spans.size() || (seen == 0 && seenLinks > 0)) {
        return Optional.empty();
      }
      int end = seen + 1;
      while (end < spans.size()
          && spans.get(end).firstLink() == spans.get(end - 1).lastLink() + 1) {
        end++;
      }
      return Optional.of(new Cut(trip.start(), spans.subList(0, seen), spans.subList(seen, end)));
    }

    int nextLink() {
      return ahead.get(0).firstLink();
    }
  }

  /** How many of a route's links a forecast is shown. */
  public static int seenLinks(int links, double share) {
    return Math.min(links - 1, (int) Math.round(share * links));
  }

  public List<Method> methods() {
    return Arrays.stream(Method.values())
        .filter(method -> method != Method.PAPER || !draws.parts().isEmpty())
        .toList();
  }

  /** Only the start and the spans seen go in, so nothing later can leak. */
  public Forecast forecast(Method method, LocalTime start, List<Span> seen, int nextLink) {
    return switch (method) {
      case HISTORICAL_AVERAGE -> average.forecast(nextLink);
      case TIME_OF_DAY -> forecaster.fromTimeOfDay(start, nextLink);
      case PAPER -> Forecast.normal(draws.given(seen), nextLink);
      case DEFAULT -> forecaster.forecast(start, seen, nextLink);
    };
  }

  public Score score(Method method, List<Cut> trips) {
    Score score = Score.NONE;
    for (Cut trip : trips) {
      score =
          score.plus(
              Score.of(forecast(method, trip.start, trip.seen, trip.nextLink()), trip.ahead));
    }
    return score;
  }
}
