package io.linkcov.analysis.clock;

import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some trips' spans in flat arrays, which can be walked by trip and by link. Links count from 0.
 */
final class SpanTable {
  /**
   * Where a trip stands.
   *
   * @param route 0 for the first route among the trips, 1 for the next, and so on
   */
  record Place(int dayType, int step, int fold, int route) {}

  final int links;
  final int dayTypes;
  final int routes;

  /** By day type: whether its folds are whole days. */
  final boolean[] severalDates;

  final Place[] places;

  /** By trip: whether it lacks a link. */
  final boolean[] partial;

  /** By trip, with one more entry for the end. */
  final int[] firstSpan;

  final Span[] spans;
  final int[] tripOfSpan;

  /** By link: the spans that hold it. */
  final int[][] holding;

  SpanTable(int links, boolean[] severalDates, List<Place> places, List<List<Span>> trips) {
    this.links = links;
    this.severalDates = severalDates;
    dayTypes = severalDates.length;
    this.places = places.toArray(Place[]::new);
    routes = 1 + places.stream().mapToInt(Place::route).max().orElse(0);
    spans = trips.stream().flatMap(List::stream).toArray(Span[]::new);
    firstSpan = new int[trips.size() + 1];
    tripOfSpan = new int[spans.length];
    partial = new boolean[trips.size()];
    List<IntStream.Builder> byLink = Stream.generate(IntStream::builder).limit(links).toList();
    for (int trip = 0; trip < trips.size(); trip++) {
      partial[trip] = trips.get(trip).stream().mapToInt(Span::links).sum() < links;
      firstSpan[trip + 1] = firstSpan[trip] + trips.get(trip).size();
      for (int span = firstSpan[trip]; span < firstSpan[trip + 1]; span++) {
        tripOfSpan[span] = trip;
        for (int link = spans[span].firstLink() - 1; link < spans[span].lastLink(); link++) {
          byLink.get(link).add(span);
        }
      }
    }
    holding = byLink.stream().map(held -> held.build().toArray()).toArray(int[][]::new);
  }

  Place place(int span) {
    return places[tripOfSpan[span]];
  }

  /** Each span's sum of some values by link. */
  double[] sums(double[] byLink) {
    return Arrays.stream(spans)
        .mapToDouble(span -> Loops.sum(byLink, span.firstLink() - 1, span.lastLink()))
        .toArray();
  }
}
