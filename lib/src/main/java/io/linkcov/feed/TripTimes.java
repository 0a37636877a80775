package io.linkcov.feed;

import io.linkcov.visit.Planned;
import java.io.Serializable;
import java.util.List;

/**
 * When a feed's trip runs.
 *
 * @param starts in seconds since the midnight of its service date. A trip by headway has many.
 * @param calls one for each of its stops, counted from its start. Trips share these lists.
 */
public record TripTimes(List<Integer> starts, List<Planned> calls) implements Serializable {}
