package io.linkcov.trips.match;

import java.time.LocalDate;
import java.util.List;

/**
 * One departure of a feed's trip, on the service date that puts it nearest to a driven one.
 *
 * @param start in GTFS's seconds
 */
record Candidate(
    FeedVariant variant,
    FeedVariant.Laid laid,
    String id,
    int start,
    LocalDate date,
    double delay,
    boolean named)
    implements OneToOne.Option {
  /** The seconds of delay that weigh as much as one scheduled stop that the trip does not show. */
  private static final int UNSEEN_STOP = 10;

  @Override
  public Object departure() {
    return List.of(id, start, date);
  }

  @Override
  public double misfit() {
    return OneToOne.distance(delay) + UNSEEN_STOP * (laid.order().size() - laid.matched());
  }

  boolean near() {
    return OneToOne.distance(delay) <= OneToOne.LATEST;
  }

  boolean runs() {
    return variant.feed().runs(id, date);
  }
}
