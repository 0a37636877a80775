package io.linkcov.records.feed;

import io.linkcov.records.visit.ScheduledTime;
import java.io.Serializable;
import java.util.List;

/**
 * When a feed's trip runs.
 *
 * @param starts in seconds since the midnight of its service date. A trip by headway has many.
 * @param calls one for each of its stops, counted from its start. Trips share these lists.
 */
public record TripTimes(List<Integer> starts, List<ScheduledTime> calls) implements Serializable {}
