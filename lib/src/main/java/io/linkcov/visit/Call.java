package io.linkcov.visit;

import io.linkcov.notice.Origin;
import java.io.Serializable;

/** A trip's stay at one stop, made of one or more rows. */
public record Call(
    String stopId,
    String stopName,
    int sequence,
    Times times,
    int rows,
    Origin origin,
    Planned planned,
    Inferred inferred)
    implements Serializable {
  /** One that a log gave. */
  public Call(
      String stopId,
      String stopName,
      int sequence,
      Times times,
      int rows,
      Origin origin,
      Planned planned) {
    this(stopId, stopName, sequence, times, rows, origin, planned, Inferred.NONE);
  }
}
