/**
 * Drives trips that are drawn from the model under a timetable, to predict how punctual they would
 * be.
 */
@Internal
@NullMarked
package io.linkcov.timetable.trial;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
