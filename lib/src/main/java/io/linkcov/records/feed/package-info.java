/** What a GTFS feed says: its trips, stops and dates. */
@Internal
@NullMarked
package io.linkcov.records.feed;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
