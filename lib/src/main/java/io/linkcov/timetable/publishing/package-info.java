/** Carries new times into a whole feed, and finds what they break there. */
@Internal
@NullMarked
package io.linkcov.timetable.publishing;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
