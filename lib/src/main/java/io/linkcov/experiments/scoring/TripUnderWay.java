package io.linkcov.experiments.scoring;

import io.linkcov.model.Span;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;

/**
 * All that is known of a trip under way.
 *
 * @param nextLink the link after the last stop seen
 * @param lastSeen the time at that stop
 */
public record TripUnderWay(LocalTime start, List<Span> seen, int nextLink, Instant lastSeen) {}
