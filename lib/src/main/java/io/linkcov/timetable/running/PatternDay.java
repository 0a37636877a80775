package io.linkcov.timetable.running;

import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.schedule.TripExtents;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedSet;

/**
 * How a pattern is run on one type of day.
 *
 * @param dates those of the own trips
 * @param scheduled the timetable in force
 */
public record PatternDay(
    SortedSet<LocalDate> dates,
    TripExtents extents,
    List<TimetabledTrip> scheduled,
    Holding holding)
    implements Serializable {}
