package io.linkcov.records.visit;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.LongUnaryOperator;

/**
 * When a bus was at a stop, in milliseconds since the epoch. At least one time is known.
 *
 * @param offset local time less UTC, in seconds
 */
public record Times(long arrival, long departure, int offset) implements Serializable {
  public static final long NONE = Long.MIN_VALUE;

  public boolean arrives() {
    return arrival != NONE;
  }

  public boolean departs() {
    return departure != NONE;
  }

  public long first() {
    return arrives() ? arrival : departure;
  }

  public long last() {
    return departs() ? departure : arrival;
  }

  /** A time of this visit on the local clock. */
  public LocalDateTime local(long millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.ofTotalSeconds(offset));
  }

  public Times moved(LongUnaryOperator move, int newOffset) {
    return new Times(
        arrives() ? move.applyAsLong(arrival) : NONE,
        departs() ? move.applyAsLong(departure) : NONE,
        newOffset);
  }
}
