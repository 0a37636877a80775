/**
 * What a GTFS feed says: its trips, stops and dates.
 *
 * <p>It may import {@code numeric}, {@code notice}, {@code visit}.
 */
@Internal
@NullMarked
package io.linkcov.feed;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
