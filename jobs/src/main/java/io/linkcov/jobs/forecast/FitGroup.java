package io.linkcov.jobs.forecast;

import io.linkcov.analysis.Traffic;
import io.linkcov.trips.align.FitKey;
import java.util.List;

/**
 * One fit and its new trips, by their start. It lives within one task.
 *
 * @param traffic all buses in the input on the streets of its pattern
 */
record FitGroup<T>(FitKey key, StoredFit fit, List<String> stops, List<T> trips, Traffic traffic) {}
