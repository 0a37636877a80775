package io.linkcov.analysis.street;

import io.linkcov.numeric.RobustSpread;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The time that each passage counts with: a sum is split among its links, and an incident is cut
 * down, so that it does not become the rule for its hour. Also each route's offset on each link.
 */
final class LinkTimes {
  /** A time counts for at most this many robust sds from its route's median on the link. */
  private static final double CLIP_SDS = 6;

  /** But never for less than a signal's red phase, which a steady link meets now and then. */
  private static final double LEAST_CLIP_SECONDS = 60;

  private final Passages passages;

  final double[] seconds;

  /** By source and link. */
  final double[][] offsets;

  LinkTimes(Passages passages) {
    this.passages = passages;
    seconds = passages.spanSeconds.clone();
    offsets = new double[passages.sources][passages.links];
    clip();
    update((trip, passage) -> passages.scales.centres()[passages.link[passage]]);
  }

  /** What a route without an offset would take, at one passage of a trip. */
  interface Expected {
    double at(int trip, int passage);
  }

  /** One round of backfitting: splits the sums and fits the offsets, given the street's means. */
  void update(Expected street) {
    double[][] left = new double[passages.sources][passages.links];
    double[][] weights = new double[passages.sources][passages.links];
    for (int trip = 0; trip < passages.trips(); trip++) {
      int source = passages.source[trip];
      for (int first = passages.first(trip);
          first < passages.first(trip + 1);
          first += passages.spanLinks[first]) {
        if (!passages.alone(first)) {
          split(trip, first, street);
        }
        for (int i = first; i < first + passages.spanLinks[first]; i++) {
          left[source][passages.link[i]] += weight(i) * (seconds[i] - street.at(trip, i));
          weights[source][passages.link[i]] += weight(i);
        }
      }
    }
    for (int source = 0; source < passages.sources; source++) {
      for (int link = 0; link < passages.links; link++) {
        offsets[source][link] = left[source][link] / (weights[source][link] + Rhythms.OFFSET_TRIPS);
      }
    }
  }

  /** A sum of k links counts 1/k for each, since it cannot say which of them was slow. */
  double weight(int passage) {
    return 1.0 / passages.spanLinks[passage];
  }

  /** Each link takes its expected time, and of what the sum leaves a share by its variance. */
  private void split(int trip, int first, Expected street) {
    int end = first + passages.spanLinks[first];
    double[] variances = passages.scales.variances();
    double rest = passages.spanSeconds[first];
    double variance = 0;
    for (int i = first; i < end; i++) {
      seconds[i] = street.at(trip, i) + offsets[passages.source[trip]][passages.link[i]];
      rest -= seconds[i];
      variance += variances[passages.link[i]];
    }
    double most = Math.max(LEAST_CLIP_SECONDS, CLIP_SDS * Math.sqrt(variance));
    for (int i = first; i < end; i++) {
      seconds[i] += Math.max(-most, Math.min(most, rest)) * variances[passages.link[i]] / variance;
    }
  }

  private void clip() {
    Map<Integer, IntStream.Builder> groups = new HashMap<>();
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
        if (passages.alone(i)) {
          groups
              .computeIfAbsent(
                  passages.source[trip] * passages.links + passages.link[i],
                  group -> IntStream.builder())
              .add(i);
        }
      }
    }
    for (IntStream.Builder group : groups.values()) {
      int[] members = group.build().toArray();
      RobustSpread usual =
          RobustSpread.of(Arrays.stream(members).mapToDouble(i -> seconds[i]).toArray());
      double most = Math.max(LEAST_CLIP_SECONDS, CLIP_SDS * usual.sd());
      for (int i : members) {
        seconds[i] = Math.max(usual.median() - most, Math.min(usual.median() + most, seconds[i]));
      }
    }
  }
}
