package io.linkcov.timetable.comparison;

import io.linkcov.records.feed.Feed;
import io.linkcov.timetable.publishing.Transfer;
import java.util.List;
import java.util.Map;

/**
 * A feed that is to be tried.
 *
 * @param blocks each trip's, by its id
 */
public record GivenFeed(Feed feed, Map<String, String> blocks, List<Transfer> transfers) {}
