/** Lays trips along patterns as spans, and lends them to the other routes on their streets. */
@Internal
@NullMarked
package io.linkcov.trips.align;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
