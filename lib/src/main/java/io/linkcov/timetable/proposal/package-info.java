/** Gives a day's trips new times by a scheduler's rules, in a few time bands. */
@Internal
@NullMarked
package io.linkcov.timetable.proposal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
