/**
 * What a timetable allows for each stretch of a pattern, by the half hour.
 *
 * <p>It may import {@code visit}, {@code feed}, {@code pattern}, {@code align}.
 */
@Internal
@NullMarked
package io.linkcov.schedule;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
