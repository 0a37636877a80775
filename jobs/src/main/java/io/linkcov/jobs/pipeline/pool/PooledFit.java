package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.period.FitContext;
import io.linkcov.timetable.schedule.Stretch;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fit's trips, in an order that does not depend on how they were stored, and what the pool
 * gives it.
 *
 * @param context none for a fit without own trips, or where pooling failed
 * @param failure why pooling failed, if it did
 * @param schedule what the timetable allows on its pattern and day type
 */
public record PooledFit(
    PackedTrips trips,
    @Nullable FitContext context,
    @Nullable String failure,
    List<Stretch> schedule)
    implements Serializable {}
