package io.linkcov.model.sweep;

import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order of a route's links, which count from 0. The normal density of equation 2 is a product of
 * regressions of each link on those before it, in any order.
 *
 * @param links the link at each place
 * @param places the place of each link
 */
record LinkOrder(int[] links, int[] places) implements Serializable {
  static LinkOrder of(int... links) {
    int[] places = new int[links.length];
    for (int place = 0; place < links.length; place++) {
      places[links[place]] = place;
    }
    return new LinkOrder(links, places);
  }

  /**
   * An order in which the cohorts have few unknown links before their last known one. The last
   * place goes to the link with the fewest trips, the one before to that with the fewest of the
   * other trips, and so on. Stretches that nest then have no such unknowns at all.
   */
  static LinkOrder leastDrivenLast(int size, List<Cohort> cohorts) {
    List<Cohort> open = new ArrayList<>(cohorts);
    List<Integer> unplaced = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.reverse(unplaced);
    int[] links = new int[size];
    for (int place = size - 1; place >= 0; place--) {
      Integer link =
          Collections.min(unplaced, Comparator.comparingInt(other -> trips(open, other)));
      links[place] = link;
      unplaced.remove(link);
      open.removeIf(cohort -> cohort.layout().covers(link));
    }
    return of(links);
  }

  private static int trips(List<Cohort> cohorts, int link) {
    int trips = 0;
    for (Cohort cohort : cohorts) {
      trips += cohort.layout().covers(link) ? cohort.trips() : 0;
    }
    return trips;
  }

  int size() {
    return links.length;
  }

  /** How many leading links it takes to hold all of a layout's. */
  int reach(Layout layout) {
    int reach = 0;
    for (int row = 0; row < layout.size(); row++) {
      for (int link = layout.first(row); link <= layout.last(row); link++) {
        reach = Math.max(reach, places[link] + 1);
      }
    }
    return reach;
  }

  /** Whether a layout is just the leading links, each alone. */
  boolean leads(Layout layout) {
    return reach(layout) == layout.size();
  }

  /** A vector by link, put in this order. */
  double[] arrange(double[] byLink) {
    double[] arranged = new double[size()];
    Arrays.setAll(arranged, place -> byLink[links[place]]);
    return arranged;
  }

  /** A vector in this order, put back in the route's. */
  double[] restore(double[] arranged) {
    double[] byLink = new double[size()];
    Arrays.setAll(byLink, link -> arranged[places[link]]);
    return byLink;
  }

  /**
   * The lower triangle of a symmetric matrix over the leading links, in full and in the route's
   * order.
   */
  double[][] restore(double[][] arranged) {
    int size = arranged.length;
    int[] ranks = new int[size];
    int rank = 0;
    for (int place : places) {
      if (place < size) {
        ranks[place] = rank++;
      }
    }
    double[][] byLink = Loops.square(size);
    for (int i = 0; i < size; i++) {
      double[] from = arranged[i];
      int a = ranks[i];
      double[] to = byLink[a];
      for (int j = 0; j <= i; j++) {
        to[ranks[j]] = from[j];
        byLink[ranks[j]][a] = from[j];
      }
    }
    return byLink;
  }
}
