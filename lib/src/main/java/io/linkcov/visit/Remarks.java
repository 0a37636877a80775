package io.linkcov.visit;

import io.linkcov.notice.NoticeCode;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What few logs say of a visit.
 *
 * @param published when a live feed published the row, or {@link Times#NONE}
 * @param scheduledTripId its trip's id in the timetable, where the log has its own ids
 * @param unwanted why the row is to be set aside, once its whole trip is known
 */
public record Remarks(
    long published, String scheduledTripId, @Nullable NoticeCode unwanted, Planned planned)
    implements Serializable {
  public Remarks(long published, String scheduledTripId, @Nullable NoticeCode unwanted) {
    this(published, scheduledTripId, unwanted, Planned.NONE);
  }

  public Remarks with(Planned times) {
    return times.equals(planned) ? this : new Remarks(published, scheduledTripId, unwanted, times);
  }

  public static final Remarks NONE = new Remarks(Times.NONE, "", null);
}
