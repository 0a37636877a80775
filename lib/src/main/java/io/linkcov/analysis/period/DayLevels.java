package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.model.Span;
import io.linkcov.numeric.EmpiricalBayes;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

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

  /** The sums of squares between and within dates, with their degrees of freedom. */
  private static final class Anova {
    double between;
    double betweenDegrees;
    double within;
    double withinDegrees;

    /** The weight of the dates' variance in the expected squares between them. */
    double weight;

    void add(List<SummaryStatistics> dates) {
      double trips = dates.stream().mapToDouble(date -> date.getN()).sum();
      double mean = dates.stream().mapToDouble(date -> date.getSum()).sum() / trips;
      betweenDegrees += Math.max(0, dates.size() - 1);
      for (SummaryStatistics date : dates) {
        between += date.getN() * Math.pow(date.getMean() - mean, 2);
        within += date.getSecondMoment();
        withinDegrees += date.getN() - 1;
        weight += date.getN() * (1 - date.getN() / trips);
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
      List<List<SummaryStatistics>> byDate =
          dates.values().stream().map(trips -> sums(links, trips)).toList();
      IntStream.rangeClosed(0, links)
          .forEach(
              link ->
                  all.get(link)
                      .add(
                          byDate.stream()
                              .map(sums -> sums.get(link))
                              .filter(sums -> sums.getN() > 0)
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
  private static List<SummaryStatistics> sums(int links, List<List<Span>> trips) {
    List<SummaryStatistics> sums =
        Stream.generate(SummaryStatistics::new).limit(links + 1L).toList();
    for (List<Span> trip : trips) {
      trip.stream()
          .filter(span -> !span.ragged())
          .forEach(span -> sums.get(span.firstLink() - 1).addValue(span.seconds()));
      if (trip.stream().mapToInt(Span::links).sum() >= WholeTrip.LEAST_COVERED * links) {
        sums.get(links).addValue(trip.stream().mapToDouble(Span::seconds).sum());
      }
    }
    return sums;
  }

  private static double share(double ratio) {
    return Math.max(0, ratio) / (1 + Math.max(0, ratio));
  }

  /**
   * For each link ρ·√(Σ w²/(D − 1)), over the day types of some periods, where each has D dates and
   * the share w of their trips. The levels of D dates correlate by chance with a variance of 1/(D −
   * 1), which adds the product of two links' entries to the variance of their correlation.
   */
  double[] pairNoise(List<PeriodTrips> periods) {
    List<DatedTrip> trips =
        periods.stream()
            .flatMap(period -> Arrays.stream(period.own()).mapToObj(period::trip))
            .toList();
    double variance =
        trips.stream().collect(Collectors.groupingBy(DatedTrip::dayType)).values().stream()
            .mapToDouble(
                type ->
                    Math.pow((double) type.size() / trips.size(), 2)
                        / Math.max(
                            1, type.stream().map(DatedTrip::serviceDate).distinct().count() - 1))
            .sum();
    return Arrays.stream(links).map(share -> share * Math.sqrt(variance)).toArray();
  }
}
