package io.linkcov.analysis.period;

import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.model.Span;
import io.linkcov.numeric.EmpiricalBayes;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much each link's level differs from date to date, by a one-way analysis of variance within
 * each period. A few dates tell little of one link, so the links are shrunk toward each other.
 *
 * @param links for each link, the share of its variance beyond the clock that a date's trips have
 *     in common: their intraclass correlation
 * @param journey the same for the whole journey
 */
public record DayLevels(double[] links, double journey) implements Serializable {
  /** Links are expected to differ by at least this much in their shares. */
  private static final double LEAST_SCALE = 0.05;

  /** One date's values. */
  private static final class Sums {
    double count;
    double sum;
    double squares;

    void add(double value) {
      count++;
      sum += value;
      squares += value * value;
    }
  }

  /** The sums of squares between and within dates, with their degrees of freedom. */
  private static final class Anova {
    double between;
    double betweenDegrees;
    double within;
    double withinDegrees;

    /** The weight of the dates' variance in the expected squares between them. */
    double weight;

    void add(List<Sums> dates) {
      double trips = dates.stream().mapToDouble(date -> date.count).sum();
      double mean = dates.stream().mapToDouble(date -> date.sum).sum() / trips;
      betweenDegrees += Math.max(0, dates.size() - 1);
      for (Sums date : dates) {
        between += date.count * Math.pow(date.sum / date.count - mean, 2);
        within += date.squares - date.sum * date.sum / date.count;
        withinDegrees += date.count - 1;
        weight += date.count * (1 - date.count / trips);
      }
    }

    boolean tells() {
      return betweenDegrees > 0 && withinDegrees > 2 && within > 1e-6;
    }

    /** The variance between dates over that within them, without bias. */
    double ratio() {
      return tells() ? (between * (withinDegrees - 2) / within - betweenDegrees) / weight : 0;
    }

    double precision(double ratio) {
      return tells()
          ? Math.pow(weight / (1 + ratio * weight / betweenDegrees), 2)
              / (2 * betweenDegrees * (1 + betweenDegrees / withinDegrees))
          : 0;
    }
  }

  /** Takes each period's own trips less the clock, by date. */
  static DayLevels of(int links, List<SortedMap<LocalDate, List<List<Span>>>> periods) {
    List<Anova> all = Stream.generate(Anova::new).limit(links + 1L).toList();
    for (SortedMap<LocalDate, List<List<Span>>> dates : periods) {
      List<List<Sums>> byDate = dates.values().stream().map(trips -> sums(links, trips)).toList();
      IntStream.rangeClosed(0, links)
          .forEach(
              link ->
                  all.get(link)
                      .add(
                          byDate.stream()
                              .map(sums -> sums.get(link))
                              .filter(sums -> sums.count > 0)
                              .toList()));
    }
    List<Anova> ofLinks = all.subList(0, links);
    double usual =
        Math.max(
            0,
            ofLinks.stream().mapToDouble(link -> link.weight * link.ratio()).sum()
                / Math.max(1, ofLinks.stream().mapToDouble(link -> link.weight).sum()));
    double[] ratios =
        EmpiricalBayes.normalMeans(
            ofLinks.stream().mapToDouble(Anova::ratio).toArray(),
            ofLinks.stream().mapToDouble(link -> link.precision(usual)).toArray(),
            usual,
            Math.max(LEAST_SCALE, usual));
    return new DayLevels(
        Arrays.stream(ratios).map(DayLevels::share).toArray(), share(all.get(links).ratio()));
  }

  /** Of each link that is measured alone, and last of the trips that cover the whole route. */
  private static List<Sums> sums(int links, List<List<Span>> trips) {
    List<Sums> sums = Stream.generate(Sums::new).limit(links + 1L).toList();
    for (List<Span> trip : trips) {
      trip.stream()
          .filter(span -> !span.ragged())
          .forEach(span -> sums.get(span.firstLink() - 1).add(span.seconds()));
      if (trip.stream().mapToInt(Span::links).sum() >= WholeTrip.LEAST_COVERED * links) {
        sums.get(links).add(trip.stream().mapToDouble(Span::seconds).sum());
      }
    }
    return sums;
  }

  private static double share(double ratio) {
    return Math.max(0, ratio) / (1 + Math.max(0, ratio));
  }

  /**
   * For each link ρ/√(D − 1). The levels of D dates correlate by chance with a variance of 1/(D −
   * 1), which adds the product of two links' entries to the variance of their correlation.
   */
  double[] pairNoise(int dates) {
    return Arrays.stream(links)
        .map(share -> dates > 1 ? share / Math.sqrt(dates - 1.0) : 0)
        .toArray();
  }
}
