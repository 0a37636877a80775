/** How many buses are early, on time and late. */
@Internal
@NullMarked
package io.linkcov.timetable.punctuality;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
