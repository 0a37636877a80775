package io.linkcov.gps.timing;

import io.linkcov.gps.traversal.Track;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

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
 * by which s is out. It is negative where the times add more noise than they smooth away. The
 * middle stop's bridge is its instrument, since the other two depend on the delays.
 *
 * <p>All sums are whole numbers, and so add up alike in any order.
 */
public final class ErrorSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** Sums are kept in thousandths. */
  private static final double UNITS = 1000;

  /**
   * In simulations the factor runs from 0, where buses lose time by standing, to 1.3 where they all
   * drive evenly slower.
   */
  private static final double USUAL_FACTOR = 0.65;

  private static final double FACTOR_SD = 0.4;

  /**
   * The loss levels off far from a position, so in simulations a straight line finds this share of
   * it.
   */
  private static final double SHARE_FOUND = 0.7;

  private static final double MOST_FACTOR = 3;

  /**
   * The variance of d² over its squared mean. It is 2 for normal delays, and real ones have more.
   */
  private static final double SQUARE_VARIANCE = 3;

  /** A stop's s leans on the city's as if by so many trips. */
  private static final double PRIOR_TRIPS = 10;

  /** The s of a city bus: a link of 70 s then varies by about 20 s. */
  private static final double USUAL_RATE = 5;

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

  /**
   * For {@link Biases}: each stop's crossings, the sum of their shares, and the buses that were not
   * seen there.
   */
  private final Map<StreetLink, long[]> shares = new HashMap<>();

  public ErrorSums add(Track track, PaceProfiles paces) {
    List<Crossing> all = Crossing.of(track, paces.clock(track.marks()), paces.ends());
    for (int i = 0; i < all.size(); i++) {
      Crossing middle = all.get(i);
      if (byTheClock(middle, track, paces)) {
        add(
            shares.computeIfAbsent(Biases.key(track.marks(), middle.stop()), key -> new long[3]),
            new long[] {1, Math.round(UNITS * middle.share()), 0});
      }
      if (Crossing.betweenNeighbours(all, i)) {
        add(track, all.get(i - 1), middle, all.get(i + 1));
      }
    }
    if (track.missesDeparture()) {
      missed(track, 0);
    }
    if (track.missesArrival()) {
      missed(track, track.marks().links());
    }
    return this;
  }

  private void missed(Track track, int stop) {
    shares.computeIfAbsent(Biases.key(track.marks(), stop), key -> new long[3])[2]++;
  }

  /** Only then is the stop passed at a random moment of its gap. */
  private static boolean byTheClock(Crossing crossing, Track track, PaceProfiles paces) {
    return track.regularTo(crossing.position())
        && (crossing.stop() > 1 || !paces.ends().departures());
  }

  private void add(Track track, Crossing before, Crossing middle, Crossing after) {
    double d = middle.bend(before, after, track);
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
    add(stops, other.stops);
    add(shares, other.shares);
    return this;
  }

  private static void add(Map<StreetLink, long[]> total, Map<StreetLink, long[]> more) {
    more.forEach(
        (link, theirs) -> add(total.computeIfAbsent(link, key -> new long[theirs.length]), theirs));
  }

  private static void add(long[] total, long[] more) {
    Arrays.setAll(total, i -> total[i] + more[i]);
  }

  /** One stop's sums. */
  @SuppressWarnings("EnumOrdinal") // The sums are in the order of the terms.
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
      expected += SHARE_FOUND * weight * rate * stop.products(Term.LOSS_Q, Term.LOSS, Term.Q);
      noise +=
          SQUARE_VARIANCE * Math.pow(weight * variance, 2) * stop.products(Term.QQ, Term.Q, Term.Q);
    }
    // The measured factor is observed / expected, with the variance noise / expected².
    double precision = 1 / (FACTOR_SD * FACTOR_SD);
    double measured =
        noise <= 0 || expected <= 0
            ? USUAL_FACTOR
            : (precision * USUAL_FACTOR + observed * expected / noise)
                / (precision + expected * expected / noise);
    double factor = Math.max(-MOST_FACTOR, Math.min(MOST_FACTOR, measured));

    return new TimeErrors(rates, cityRate, factor, biases());
  }

  private Biases biases() {
    SortedMap<StreetLink, double[]> sums = new TreeMap<>();
    shares.forEach(
        (key, sum) -> {
          double usual = Biases.usualShare(key, (double) sum[0] / (sum[0] + sum[2]));
          sums.put(key, new double[] {sum[0], sum[1] / UNITS - usual * sum[0]});
        });
    return Biases.of(sums);
  }
}
