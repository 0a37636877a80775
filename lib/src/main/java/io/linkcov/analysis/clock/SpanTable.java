package io.linkcov.analysis.clock;

import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some trips' spans in flat arrays, which can be walked by trip and by link. Links count from 0.
 */
final class SpanTable {
  /**
   * Where a trip stands.
   *
   * @param route 0 for the pattern's own, and then its donors
   */
  record Place(int dayType, int step, int fold, int route) {}

  final int links;
  final int dayTypes;
  final int routes;

  /** By day type: whether its folds are whole days. */
  final List<Boolean> severalDates;

  final Place[] places;

  /** By trip: whether it lacks a link. */
  final boolean[] partial;

  /** By trip, with one more entry for the end. */
  final int[] firstSpan;

  /** By span: its time, its trip and its kind. */
  final double[] seconds;

  final int[] tripOfSpan;
  final int[] kindOfSpan;

  /** The spans of one route over the same links are of one kind. There are few kinds. */
  record Kind(int route, int from, int to) {}

  final Kind[] kinds;

  /** By link: the spans that hold it. */
  final int[][] holding;

  SpanTable(int links, List<Boolean> severalDates, List<Place> places, List<List<Span>> trips) {
    this.links = links;
    this.severalDates = severalDates;
    dayTypes = severalDates.size();
    this.places = places.toArray(Place[]::new);
    routes = 1 + places.stream().mapToInt(Place::route).max().orElse(0);
    seconds = new double[trips.stream().mapToInt(List::size).sum()];
    tripOfSpan = new int[seconds.length];
    kindOfSpan = new int[seconds.length];
    firstSpan = new int[trips.size() + 1];
    partial = new boolean[trips.size()];
    List<Kind> found = new ArrayList<>();
    // By route, first link and length: one more than the kind's number, or 0 before it is seen.
    int[][][] numbers = new int[routes][links][links];
    int[] holders = new int[links];
    for (int trip = 0, span = 0; trip < trips.size(); firstSpan[++trip] = span) {
      int route = this.places[trip].route();
      int covered = 0;
      for (Span each : trips.get(trip)) {
        int[] byLength = numbers[route][each.firstLink() - 1];
        if (byLength[each.links() - 1] == 0) {
          found.add(new Kind(route, each.firstLink() - 1, each.lastLink()));
          byLength[each.links() - 1] = found.size();
        }
        seconds[span] = each.seconds();
        tripOfSpan[span] = trip;
        kindOfSpan[span++] = byLength[each.links() - 1] - 1;
        covered += each.links();
        for (int link = each.firstLink() - 1; link < each.lastLink(); link++) {
          holders[link]++;
        }
      }
      partial[trip] = covered < links;
    }
    kinds = found.toArray(Kind[]::new);
    holding = Arrays.stream(holders).mapToObj(int[]::new).toArray(int[][]::new);
    for (int span = seconds.length - 1; span >= 0; span--) {
      Kind kind = kinds[kindOfSpan[span]];
      for (int link = kind.from; link < kind.to; link++) {
        holding[link][--holders[link]] = span;
      }
    }
  }

  boolean alone(int span) {
    return kinds[kindOfSpan[span]].to - kinds[kindOfSpan[span]].from == 1;
  }

  Place place(int span) {
    return places[tripOfSpan[span]];
  }

  /** Each kind's sum of some values by link. */
  double[] sums(double[] byLink) {
    double[] sums = new double[kinds.length];
    for (int kind = 0; kind < sums.length; kind++) {
      sums[kind] = Loops.sum(byLink, kinds[kind].from, kinds[kind].to);
    }
    return sums;
  }

  /** The sum over a trip's spans of some values by kind. */
  double sum(int trip, double[] byKind) {
    double sum = 0;
    for (int span = firstSpan[trip]; span < firstSpan[trip + 1]; span++) {
      sum += byKind[kindOfSpan[span]];
    }
    return sum;
  }
}
