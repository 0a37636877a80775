package io.linkcov.timing;

import io.linkcov.position.Track;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Learns {@link TimeErrors} from the times themselves.
 *
 * <p>Let d be a link's delay less that of the link before, and w their usual times together. Were
 * the delay a random walk whose variance grows by s a second, d would have the variance s · w.
 * Times from positions smooth a part of that away, and leave s · (w − l), where the loss l follows
 * from the bridges of the three stops. That gives each stop's s.
 *
 * <p>Real delays are no random walk, so the loss is then measured. By chance some buses report
 * right at a stop, and lose nothing there. The slope of d² on l, over all stops, gives the factor
 * by which s is out. The middle stop's bridge is its instrument, since the other two depend on the
 * delays.
 *
 * <p>All sums are whole numbers, and so add up alike in any order.
 */
public final class ErrorSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** Sums are kept in thousandths. */
  private static final double UNITS = 1000;

  /** A larger d, in seconds, is a hold-up that positions show well. It would drown the rest. */
  private static final double MOST_DIFFERENCE = 180;

  /** Over simulated ways of driving, the factor was 1 give or take this. */
  private static final double FACTOR_SD = 0.4;

  private static final double MOST_FACTOR = 3;

  /**
   * The variance of d² over its squared mean. It is 2 for normal delays, and real ones have more.
   */
  private static final double SQUARE_VARIANCE = 3;

  /** A stop's s leans on the city's as if by so many trips. */
  private static final double PRIOR_TRIPS = 10;

  /** The s of a city bus: a link of 70 s then varies by about 20 s. */
  private static final double USUAL_RATE = 5;

  /** A bias is taken in full only after many more crossings than this. */
  private static final double PRIOR_CROSSINGS = 50;

  /** A larger bias, as a share of the gap, shows that buses do not report by the clock. */
  private static final double MOST_BIAS = 0.1;

  /** What is summed for each stop. Q is the variance of its own bridge. */
  private enum Term {
    COUNT,
    D,
    DD,
    Q,
    DQ,
    DDQ,
    QQ,
    LOSS,
    LOSS_Q,
    KEPT
  }

  private final Map<StreetLink, long[]> stops = new HashMap<>();
  private final long[] crossings = new long[TimeErrors.KINDS];
  private final long[] shares = new long[crossings.length];

  public ErrorSums add(Track track, Paces paces) {
    List<Crossing> all = Crossing.of(track, paces.clock(track.marks()));
    for (int i = 0; i < all.size(); i++) {
      Crossing middle = all.get(i);
      int kind = TimeErrors.kindOf(middle, track.marks());
      crossings[kind]++;
      shares[kind] += Math.round(UNITS * middle.share());
      if (i > 0 && i + 1 < all.size() && all.get(i + 1).stop() - all.get(i - 1).stop() == 2) {
        add(track, all.get(i - 1), middle, all.get(i + 1));
      }
    }
    return this;
  }

  private void add(Track track, Crossing before, Crossing middle, Crossing after) {
    double delay =
        before.seconds(track)
            - before.usual()
            - 2 * (middle.seconds(track) - middle.usual())
            + after.seconds(track)
            - after.usual();
    double d = Math.max(-MOST_DIFFERENCE, Math.min(MOST_DIFFERENCE, delay));
    double q = middle.variance();
    double loss =
        before.variance()
            + 4 * q
            + after.variance()
            - 4 * before.covariance(middle)
            - 4 * middle.covariance(after)
            + 2 * before.covariance(after);
    double kept = Math.max(0, after.usual() - before.usual() - loss);
    double[] terms = {1, d, d * d, q, d * q, d * d * q, q * q, loss, loss * q, kept};
    long[] sums =
        stops.computeIfAbsent(
            StreetLink.of(track.marks(), middle.stop() - 1), link -> new long[terms.length]);
    Arrays.setAll(sums, term -> sums[term] + Math.round(UNITS * terms[term]));
  }

  public ErrorSums addAll(ErrorSums other) {
    other.stops.forEach(
        (link, theirs) -> add(stops.computeIfAbsent(link, key -> new long[theirs.length]), theirs));
    add(crossings, other.crossings);
    add(shares, other.shares);
    return this;
  }

  private static void add(long[] total, long[] more) {
    Arrays.setAll(total, i -> total[i] + more[i]);
  }

  /** One stop's sums. */
  private record Stop(long[] sums) {
    double count() {
      return sums[Term.COUNT.ordinal()] / UNITS;
    }

    double mean(Term term) {
      return sums[term.ordinal()] / UNITS / count();
    }

    double squares() {
      return count() * (mean(Term.DD) - mean(Term.D) * mean(Term.D));
    }

    /** What the squares would be for s = 1. */
    double kept() {
      return (count() - 1) * mean(Term.KEPT);
    }

    /** The sum over trips of the product of two terms, each about its mean. */
    double products(Term both, Term a, Term b) {
      return count() * (mean(both) - mean(a) * mean(b));
    }
  }

  public TimeErrors errors() {
    SortedMap<StreetLink, Stop> all = new TreeMap<>();
    stops.forEach((link, sums) -> all.put(link, new Stop(sums)));
    double trips = all.values().stream().mapToDouble(stop -> stop.count() - 1).sum();
    double kept = all.values().stream().mapToDouble(Stop::kept).sum();
    double cityRate =
        kept <= 0
            ? USUAL_RATE
            : (all.values().stream().mapToDouble(Stop::squares).sum()
                    + PRIOR_TRIPS * kept / trips * USUAL_RATE)
                / (kept + PRIOR_TRIPS * kept / trips);
    double prior = kept <= 0 ? 1 : PRIOR_TRIPS * kept / trips;
    Map<StreetLink, Double> rates = new HashMap<>();
    double observed = 0;
    double expected = 0;
    double noise = 0;
    for (Map.Entry<StreetLink, Stop> entry : all.entrySet()) {
      Stop stop = entry.getValue();
      double rate = (stop.squares() + prior * cityRate) / (stop.kept() + prior);
      rates.put(entry.getKey(), rate);
      // The variance of d, with a floor for stops that share their gaps.
      double variance = rate * (stop.mean(Term.KEPT) + stop.mean(Term.Q)) + 1;
      double weight = rate / (variance * variance);
      observed -=
          weight
              * (stop.products(Term.DDQ, Term.DD, Term.Q)
                  - 2 * stop.mean(Term.D) * stop.products(Term.DQ, Term.D, Term.Q));
      expected += weight * rate * stop.products(Term.LOSS_Q, Term.LOSS, Term.Q);
      noise +=
          SQUARE_VARIANCE * Math.pow(weight * variance, 2) * stop.products(Term.QQ, Term.Q, Term.Q);
    }
    // The measured factor is observed / expected, with the variance noise / expected².
    double precision = 1 / (FACTOR_SD * FACTOR_SD);
    double measured =
        noise <= 0 || expected <= 0
            ? 1
            : (precision + observed * expected / noise) / (precision + expected * expected / noise);
    double factor = Math.max(0, Math.min(MOST_FACTOR, measured));
    rates.replaceAll((link, rate) -> factor * rate);
    return new TimeErrors(rates, factor * cityRate, biases());
  }

  /** A bus that reports by the clock passes a stop, on average, half way through a gap. */
  private double[] biases() {
    return IntStream.range(0, crossings.length)
        .mapToDouble(
            kind ->
                (shares[kind] / UNITS - 0.5 * crossings[kind])
                    / (crossings[kind] + PRIOR_CROSSINGS))
        .map(bias -> Math.max(-MOST_BIAS, Math.min(MOST_BIAS, bias)))
        .toArray();
  }
}
