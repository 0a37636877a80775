/**
 * Reads stop logs and GTFS feeds as agencies save them, and turns each row into a visit or a
 * notice.
 */
@Internal
@NullMarked
package io.linkcov.jobs.logs;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
