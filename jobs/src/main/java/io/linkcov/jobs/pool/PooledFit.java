package io.linkcov.jobs.pool;

import io.linkcov.context.FitContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One fit's trips, in an order that does not depend on how they were stored, and what the pool
 * gives it.
 *
 * @param context none for a fit without own trips, or where pooling failed
 * @param failure why pooling failed, if it did
 */
public record PooledFit(PackedTrips trips, @Nullable FitContext context, @Nullable String failure)
    implements Serializable {}
