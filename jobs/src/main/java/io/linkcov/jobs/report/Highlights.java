package io.linkcov.jobs.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the city page may show of one view. Only fits that converged have a say. */
record Highlights(String route, List<Journey> journeys, List<FarPair> farPairs)
    implements Serializable {
  /** Nearer links share a queue or a signal, so that their correlation surprises nobody. */
  static final int FAR_LINKS = 4;

  /** With fewer trips, a finding leans on the prior more than a headline should. */
  static final int MIN_TRIPS = 30;

  static final double MIN_CHANCE = 0.95;

  /** A weaker correlation may be real, but is no news. */
  static final double MIN_SIZE = 0.1;

  /** The length of each list. */
  static final int HEADLINES = 10;

  /** A fit's longest journey with known times: end to end, unless a link was never seen. */
  record Journey(
      View.Title view,
      String period,
      int firstLink,
      int lastLink,
      String from,
      String to,
      double mean,
      double sd,
      double sdIfIndependent)
      implements Serializable {
    double widening() {
      return sd / sdIfIndependent;
    }
  }

  /** The stops are the two of the earlier link, and then the two of the later. */
  record FarPair(
      View.Title view,
      String period,
      int a,
      int b,
      List<String> stops,
      double shrunk,
      int tripsTogether)
      implements Serializable {
    double strength() {
      return Math.abs(shrunk);
    }
  }

  static Highlights of(View view, List<FitFigures> fits) {
    List<Journey> journeys = new ArrayList<>();
    List<FarPair> pairs = new ArrayList<>();
    for (FitFigures fit : fits) {
      if (fit.facts().converged()) {
        addLongestJourney(view, fit, journeys);
        addFarPairs(view, fit, pairs);
      }
    }
    return new Highlights(
        view.title().route(),
        journeys.stream().max(Comparator.comparingDouble(Journey::widening)).stream().toList(),
        strongest(pairs, HEADLINES));
  }

  /** A pair that stands out in several periods counts once, in its strongest. */
  static List<FarPair> strongest(List<FarPair> pairs, int most) {
    Set<List<Object>> seen = new HashSet<>();
    return pairs.stream()
        .sorted(Comparator.comparingDouble(FarPair::strength).reversed())
        .filter(pair -> seen.add(List.of(pair.view.route(), pair.stops)))
        .limit(most)
        .toList();
  }

  private static void addLongestJourney(View view, FitFigures fit, List<Journey> journeys) {
    if (fit.facts().ownTrips() < MIN_TRIPS) {
      return;
    }
    Columns times = fit.journeys();
    int links = view.title().links();
    Journey longest = null;
    int row = 0;
    for (int first = 1; first <= links; first++) {
      for (int last = first; last <= links; last++, row++) {
        int length = longest == null ? 0 : longest.lastLink - longest.firstLink;
        if (last - first > length && times.get("sd_if_independent", row) > 0) {
          longest =
              new Journey(
                  view.title(),
                  fit.facts().period(),
                  first,
                  last,
                  view.stops().get(first - 1),
                  view.stops().get(last),
                  times.get("mean", row),
                  times.get("sd", row),
                  times.get("sd_if_independent", row));
        }
      }
    }
    if (longest != null) {
      journeys.add(longest);
    }
  }

  private static void addFarPairs(View view, FitFigures fit, List<FarPair> found) {
    Columns pairs = fit.pairs();
    List<String> stops = view.stops();
    int links = view.title().links();
    int row = 0;
    for (int a = 1; a <= links; a++) {
      for (int b = a + 1; b <= links; b++, row++) {
        if (b - a >= FAR_LINKS
            && pairs.get("nonzero", row) == 1
            && Math.abs(pairs.get("correlation_shrunk", row)) >= MIN_SIZE
            && pairs.get("chance_real", row) >= MIN_CHANCE
            && pairs.get("trips_together", row) >= MIN_TRIPS) {
          found.add(
              new FarPair(
                  view.title(),
                  fit.facts().period(),
                  a,
                  b,
                  List.of(stops.get(a - 1), stops.get(a), stops.get(b - 1), stops.get(b)),
                  pairs.get("correlation_shrunk", row),
                  (int) pairs.get("trips_together", row)));
        }
      }
    }
  }
}
