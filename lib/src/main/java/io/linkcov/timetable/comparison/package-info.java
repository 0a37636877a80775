/**
 * Tries the current timetable, a proposal and a draft on one pattern, and says what each would
 * bring.
 */
@Internal
@NullMarked
package io.linkcov.timetable.comparison;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
