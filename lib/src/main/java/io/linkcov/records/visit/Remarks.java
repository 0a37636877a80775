package io.linkcov.records.visit;

import io.linkcov.records.notice.NoticeCode;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What few logs say of a visit.
 *
 * @param published when a live feed published the row, or {@link Times#NONE}
 * @param scheduledTripId its trip's id in the timetable, where the log has its own ids
 * @param unwanted why the row is to be set aside, once its whole trip is known
 * @param place where the bus was, in a row that is a position and has no stop
 * @param tripStart the scheduled start that tells one run of a trip by headway from the others
 * @param block one bus's work for the day, which its trip is part of
 * @param unmeasured the rows of its trip that have a scheduled time, and no measured one
 */
public record Remarks(
    long published,
    String scheduledTripId,
    @Nullable NoticeCode unwanted,
    ScheduledTime planned,
    @Nullable Place place,
    String tripStart,
    TripUpdate update,
    String block,
    List<ScheduledCall> unmeasured)
    implements Serializable {
  public static final Remarks NONE = new Remarks(Times.NONE, "", null);

  public Remarks(long published, String scheduledTripId, @Nullable NoticeCode unwanted) {
    this(published, scheduledTripId, unwanted, ScheduledTime.NONE, null, "", TripUpdate.NONE);
  }

  public Remarks(
      long published,
      String scheduledTripId,
      @Nullable NoticeCode unwanted,
      ScheduledTime planned,
      @Nullable Place place,
      String tripStart,
      TripUpdate update) {
    this(published, scheduledTripId, unwanted, planned, place, tripStart, update, "", List.of());
  }

  Remarks withUnmeasured(List<ScheduledCall> calls) {
    return new Remarks(
        published,
        scheduledTripId,
        unwanted,
        planned,
        place,
        tripStart,
        update,
        block,
        List.copyOf(calls));
  }

  public Remarks inBlock(String id) {
    return id.equals(block)
        ? this
        : new Remarks(
            published,
            scheduledTripId,
            unwanted,
            planned,
            place,
            tripStart,
            update,
            id,
            unmeasured);
  }

  public Remarks with(ScheduledTime times) {
    return times.equals(planned)
        ? this
        : new Remarks(
            published,
            scheduledTripId,
            unwanted,
            times,
            place,
            tripStart,
            update,
            block,
            unmeasured);
  }

  public Remarks at(@Nullable Place other) {
    return new Remarks(
        published, scheduledTripId, unwanted, planned, other, tripStart, update, block, unmeasured);
  }

  /** With what others say of the trip as a whole. */
  Remarks ofTrip(Remarks others) {
    return new Remarks(
        others.published,
        others.scheduledTripId,
        others.unwanted,
        planned,
        place,
        tripStart,
        others.update.added() ? update.ofAddedTrip() : update,
        block.isEmpty() ? others.block : block,
        unmeasured);
  }
}
