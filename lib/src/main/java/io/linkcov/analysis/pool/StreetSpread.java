package io.linkcov.analysis.pool;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Agreement;
import io.linkcov.numeric.Agreement.Estimate;
import io.linkcov.trips.align.Screening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;

/**
 * A route's variance on a link is the street's, times a factor for each donor, and one for the
 * link. The street's is that of its other periods, times a factor for each period, and one for the
 * link. All is on the scale of log σ², and {@link Agreement} learns how near to 1 the factors lie.
 */
final class StreetSpread {
  /** Before the trips are seen, two variances of a link are expected to differ by e^0.4 times. */
  private static final double WIDTH = 0.4;

  /** One link, counted from 0, in one period, with the route's times and each donor's. */
  private record Cell(int period, int link, double[] own, SortedMap<String, double[]> donors) {
    double excessKurtosis() {
      Stream<double[]> scores =
          Stream.concat(Stream.of(own), donors.values().stream()).map(StatUtils::normalize);
      return new Kurtosis().evaluate(scores.flatMapToDouble(Arrays::stream).toArray());
    }
  }

  private final List<Cell> cells = new ArrayList<>();
  private final Collection<List<Cell>> byLink;
  private final double kurtosis;

  private StreetSpread(List<List<Observation>> periods) {
    IntStream.range(0, periods.size()).forEach(period -> add(period, periods.get(period)));
    byLink = cells.stream().collect(groupingBy(Cell::link, TreeMap::new, toList())).values();
    kurtosis = Math.max(0, cells.stream().mapToDouble(Cell::excessKurtosis).average().orElse(0));
  }

  /** For each period. A link that the route and a donor did not both measure gets no trips. */
  static List<LinkScales> of(int links, List<List<Observation>> periods) {
    StreetSpread model = new StreetSpread(periods);
    List<LinkScales> scales = periods.stream().map(any -> LinkScales.unknown(links)).toList();
    Function<Cell, Estimate> own = cell -> model.measured(cell.own);
    Map<Cell, Estimate> found = Agreement.borrow(model.byLink, own, model.streets()::get, WIDTH);
    found.forEach(
        (cell, log) -> {
          double trips = (cell.own.length - 1) * own.apply(cell).variance() / log.variance();
          scales.get(cell.period).trips()[cell.link] = trips;
          // The sampler takes this for a plain variance, whose logarithm is too low by 1/ν.
          scales.get(cell.period).variances()[cell.link] = Math.exp(log.mean() - 1 / trips);
        });
    return scales;
  }

  private void add(int period, List<Observation> trips) {
    Map<Integer, SortedMap<String, double[]>> donors = new HashMap<>();
    trips.stream()
        .filter(Observation::borrowed)
        .collect(groupingBy(trip -> trip.donor().orElseThrow()))
        .forEach(
            (donor, lent) ->
                times(lent)
                    .forEach(
                        (link, seconds) ->
                            donors
                                .computeIfAbsent(link, any -> new TreeMap<>())
                                .put(donor, seconds)));
    Map<Integer, double[]> own = times(trips.stream().filter(trip -> !trip.borrowed()).toList());
    own.keySet().retainAll(donors.keySet());
    own.forEach(
        (link, seconds) ->
            cells.add(new Cell(period, link, seconds, Objects.requireNonNull(donors.get(link)))));
  }

  /**
   * By link, where they are enough. A variance under the clocks' tick has no logarithm to speak of.
   */
  private static Map<Integer, double[]> times(List<Observation> trips) {
    Map<Integer, double[]> times = new TreeMap<>();
    trips.stream()
        .flatMap(trip -> trip.spans().stream())
        .filter(span -> !span.ragged())
        .collect(groupingBy(span -> span.firstLink() - 1))
        .forEach((link, all) -> times.put(link, all.stream().mapToDouble(Span::seconds).toArray()));
    times
        .values()
        .removeIf(all -> all.length < Screening.FEWEST_TRIPS || StatUtils.variance(all) < 1);
    return times;
  }

  /** Of m times with the excess kurtosis γ, log s² has the variance 2/(m − 1) + γ/m. */
  private Estimate measured(double[] seconds) {
    double degrees = seconds.length - 1;
    double variance = 2 / degrees + kurtosis / seconds.length;
    return new Estimate(Math.log(StatUtils.variance(seconds)) + 1 / degrees, variance);
  }

  /** What the donors say of the route's log σ², each with its own factor. */
  private Map<Cell, Estimate> streets() {
    Map<String, List<Estimate>> gaps = new TreeMap<>();
    for (Cell cell : cells) {
      Estimate own = measured(cell.own);
      cell.donors.forEach(
          (donor, seconds) ->
              gaps.computeIfAbsent(donor, any -> new ArrayList<>())
                  .add(own.plus(-1, measured(seconds))));
    }
    Map<String, Estimate> factors = new LinkedHashMap<>();
    gaps.forEach(
        (donor, ofCells) -> factors.put(donor, Estimate.median(ofCells, WIDTH * WIDTH / 2)));
    factors.putAll(Agreement.borrow(factors, any -> new Estimate(0, 0), WIDTH));
    Map<Cell, Estimate> streets = new LinkedHashMap<>();
    for (Cell cell : cells) {
      List<Estimate> told = new ArrayList<>();
      cell.donors.forEach(
          (donor, seconds) ->
              told.add(measured(seconds).plus(1, Objects.requireNonNull(factors.get(donor)))));
      streets.put(cell, Estimate.average(told, 0));
    }
    streets.putAll(withOtherPeriods(streets));
    return streets;
  }

  private Map<Cell, Estimate> withOtherPeriods(Map<Cell, Estimate> streets) {
    Map<Cell, Estimate> own = new LinkedHashMap<>();
    Map<Cell, Estimate> others = new HashMap<>();
    Map<Integer, List<Estimate>> rises = new HashMap<>();
    for (List<Cell> link : byLink.stream().filter(link -> link.size() > 1).toList()) {
      for (Cell cell : link) {
        Estimate street = Objects.requireNonNull(streets.get(cell));
        Estimate usual =
            average(link.stream().filter(at -> !at.equals(cell)).map(streets::get).toList());
        own.put(cell, street);
        others.put(cell, usual);
        rises.computeIfAbsent(cell.period, any -> new ArrayList<>()).add(street.plus(-1, usual));
      }
    }
    others.replaceAll(
        (cell, usual) -> usual.plus(1, average(rises.getOrDefault(cell.period, List.of()))));
    return Agreement.borrow(own, others::get, WIDTH);
  }

  private static Estimate average(List<Estimate> some) {
    return Estimate.average(some, WIDTH * WIDTH / 2);
  }
}
