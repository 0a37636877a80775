package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.period.FitContext;
import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.running.PatternDay;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fit's trips, in an order that does not depend on how they were stored, and what the pool
 * gives it.
 *
 * @param context none for a fit without own trips, or where pooling failed
 * @param netContext the same for its times without holds, on a pattern that has any
 * @param failure why pooling failed, if it did
 */
public record PooledFit(
    PackedTrips trips,
    @Nullable FitContext context,
    @Nullable FitContext netContext,
    @Nullable String failure,
    PatternDay service)
    implements Serializable {

  PooledFit beside(List<TimetabledTrip> scheduled, Holding holding) {
    return new PooledFit(
        trips,
        context,
        netContext,
        failure,
        new PatternDay(
            service.dates(),
            service.extents(),
            scheduled,
            netContext == null ? Holding.NONE : holding));
  }
}
