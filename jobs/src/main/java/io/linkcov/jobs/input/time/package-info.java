/** Reads dates and times as logs write them. */
@Internal
@NullMarked
package io.linkcov.jobs.input.time;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
