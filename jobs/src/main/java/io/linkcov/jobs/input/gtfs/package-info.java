/** Reads GTFS feeds, with one class for each part of a feed. */
@Internal
@NullMarked
package io.linkcov.jobs.input.gtfs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
