package io.linkcov.records.visit;

import java.io.Serializable;

/**
 * A stop of a scheduled trip, by the id that the log has for it.
 *
 * @param sequence its place in the trip, or {@link Visit#NO_SEQUENCE}
 */
public record ScheduledCall(String stopId, int sequence, ScheduledTime time)
    implements Serializable {}
