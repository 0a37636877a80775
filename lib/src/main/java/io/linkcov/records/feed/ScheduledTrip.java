package io.linkcov.records.feed;

import io.linkcov.records.visit.RouteDirection;
import java.io.Serializable;
import java.util.List;

/**
 * A trip of a feed. One that is run by headway stands for all its departures.
 *
 * @param service the id of the days on which it runs
 * @param stops their ids in order, or none where the feed has no stop times. Trips share these
 *     lists
 */
public record ScheduledTrip(RouteDirection route, String service, List<String> stops)
    implements Serializable {}
