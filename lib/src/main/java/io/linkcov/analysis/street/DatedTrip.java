package io.linkcov.analysis.street;

import io.linkcov.model.Observation;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * A trip on one pattern, own or borrowed, with its place in the calendar.
 *
 * @param start the local time at the start of its first span
 */
public record DatedTrip(
    String dayType, LocalDate serviceDate, LocalDateTime start, Observation observation) {}
