package io.linkcov.records.visit;

import io.linkcov.records.notice.Origin;
import java.io.Serializable;

/** A trip's stay at one stop, made of one or more rows. */
public record Call(
    String stopId,
    String stopName,
    int sequence,
    Times times,
    int rows,
    Origin origin,
    ScheduledTime planned,
    TimeUncertainty inferred)
    implements Serializable {
  /** One that a log gave. */
  public Call(
      String stopId,
      String stopName,
      int sequence,
      Times times,
      int rows,
      Origin origin,
      ScheduledTime planned) {
    this(stopId, stopName, sequence, times, rows, origin, planned, TimeUncertainty.NONE);
  }
}
