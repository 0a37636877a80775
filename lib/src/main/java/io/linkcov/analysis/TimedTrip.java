package io.linkcov.analysis;

import io.linkcov.model.Observation;
import java.time.LocalTime;

/** One of a route's own trips, and the local time at which it started. */
public record TimedTrip(LocalTime start, Observation observation) {}
