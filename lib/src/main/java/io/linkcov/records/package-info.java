/**
 * What the inputs say, before anything is inferred: visits, GTFS feeds, and notices of their dirt.
 */
@Internal
@NullMarked
package io.linkcov.records;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
