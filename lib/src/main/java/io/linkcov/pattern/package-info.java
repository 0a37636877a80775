/**
 * Finds each route's stop orders from its trips and its timetable.
 *
 * <p>It may import {@code numeric}, {@code notice}, {@code visit}, {@code feed}.
 */
@Internal
@NullMarked
package io.linkcov.pattern;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
