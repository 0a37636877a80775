/** Chooses the times that put most buses on time, in a few time bands. */
@Internal
@NullMarked
package io.linkcov.timetable.proposal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
