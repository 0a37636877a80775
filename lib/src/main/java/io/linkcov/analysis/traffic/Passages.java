package io.linkcov.analysis.traffic;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;

/**
 * Each time that a bus drove a link of one pattern, in flat arrays and trip by trip. Links count
 * from 0. A span of several links gives each of them a passage.
 */
public final class Passages {
  private final Clock clock;

  /** By trip: where its passages start, and one more entry for the end. */
  private final int[] firstOfTrip;

  private final int[] link;

  /** The time of a link that was measured alone, and NaN for one in a sum. */
  private final double[] seconds;

  /** When the bus entered the link, in seconds since the midnight before the first start. */
  private final double[] entered;

  public Passages(Clock clock) {
    this.clock = clock;
    List<DatedTrip> trips = clock.trips();
    int count = trips.stream().flatMap(trip -> trip.spans().stream()).mapToInt(Span::links).sum();
    firstOfTrip = new int[trips.size() + 1];
    link = new int[count];
    seconds = new double[count];
    entered = new double[count];
    LocalDateTime origin =
        trips.stream()
            .map(DatedTrip::start)
            .min(Comparator.naturalOrder())
            .orElseThrow()
            .truncatedTo(ChronoUnit.DAYS);
    for (int trip = 0; trip < trips.size(); trip++) {
      firstOfTrip[trip + 1] =
          lay(
              trips.get(trip).spans(),
              (double) ChronoUnit.SECONDS.between(origin, trips.get(trip).start()),
              firstOfTrip[trip]);
    }
  }

  /** Returns the next free passage. Links without a time are taken to last as long as usual. */
  private int lay(List<Span> spans, double start, int from) {
    double now = start;
    int next = from;
    for (Span span : spans) {
      now +=
          next == from
              ? 0
              : Math.max(
                  0, Loops.sum(clock.usualSeconds(), link[next - 1] + 1, span.firstLink() - 1));
      double taken = Math.max(0, span.seconds());
      for (int part = 0; part < span.links(); part++, next++) {
        link[next] = span.firstLink() - 1 + part;
        seconds[next] = span.ragged() ? Double.NaN : taken;
        entered[next] = now + taken * part / span.links();
      }
      now += taken;
    }
    return next;
  }

  Clock clock() {
    return clock;
  }

  public int trips() {
    return firstOfTrip.length - 1;
  }

  /** A trip's passages are those from its first up to the next trip's first. */
  public int first(int trip) {
    return firstOfTrip[trip];
  }

  public boolean own(int trip) {
    return clock.trips().get(trip).own();
  }

  public int link(int passage) {
    return link[passage];
  }

  boolean alone(int passage) {
    return !Double.isNaN(seconds[passage]);
  }

  public double entered(int passage) {
    return entered[passage];
  }

  /** When the bus left a link that it measured alone. */
  double finished(int passage) {
    return entered[passage] + seconds[passage];
  }
}
