/**
 * Drives a pattern's trips under a timetable: those that are drawn from its model, and real ones.
 */
@Internal
@NullMarked
package io.linkcov.timetable.trial;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
