package io.linkcov.jobs.pipeline.service;

import io.linkcov.records.visit.RouteDirection;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a route direction was meant to run on one date.
 *
 * @param trips null without a timetable
 * @param fromFeed whether a GTFS feed says so, and not only the log's other dates
 */
public record PlannedDay(
    RouteDirection route, LocalDate date, String dayType, @Nullable Integer trips, boolean fromFeed)
    implements Serializable {}
