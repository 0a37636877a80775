package io.linkcov.trips.align;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Times;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call placed on its trip's pattern.
 *
 * @param position the stop's place in the pattern, or {@link StopOrder#OFF}
 * @param reached when the link before it ends, or {@link Times#NONE}
 * @param left when the link after it starts: the same time, except after a layover
 */
public record Passage(Call call, int position, long reached, long left) {
  /**
   * The rule for a link's time: from arrival to arrival, or in a log without arrivals from
   * departure to departure. A layover is never part of it.
   *
   * @param layover whether the bus may have had one here
   */
  public static Passage of(Call call, int position, boolean layover, StopPattern pattern) {
    Times times = call.times();
    if (pattern.byDepartures()) {
      // The departure from the last stop follows the layover there.
      long time = position == pattern.links() ? times.first() : times.last();
      return new Passage(call, position, time, time);
    }
    // Drivers log in before the layover, so the arrival at the first stop is not travel.
    if (position == 0 || layover) {
      return new Passage(call, position, times.first(), Math.max(times.first(), times.last()));
    }
    return new Passage(call, position, times.arrival(), times.arrival());
  }

  boolean onPattern() {
    return position != StopOrder.OFF;
  }

  boolean timed() {
    return reached != Times.NONE;
  }

  /** Whether the bus kept to its way from here to there, as far as is known. */
  boolean leadsTo(Passage next) {
    return call.inferred().stretch() == next.call.inferred().stretch();
  }

  /** Notes by its first link what the fits add to the span from here to there, if anything. */
  void noteShift(Passage next, int firstLink, Map<Integer, Double> shifts) {
    double shift = next.call.inferred().shift() - call.inferred().shift();
    if (shift != 0) {
      shifts.put(firstLink, shift);
    }
  }

  /** NaN where the log lacks one of the two times. */
  public double secondsTo(Passage next) {
    return timed() && next.timed() ? (next.reached - left) / 1000.0 : Double.NaN;
  }

  /** When it was left, in a zone whose clocks may change, or without one at its own offset. */
  public ZonedDateTime timeIn(@Nullable ZoneId zone) {
    return Instant.ofEpochMilli(left)
        .atZone(zone != null ? zone : ZoneOffset.ofTotalSeconds(call.times().offset()));
  }

  public LocalDateTime localTime() {
    return call.times().local(left);
  }
}
