/** The known layouts of a log: one file each, listed in Layouts. */
@Internal
@NullMarked
package io.linkcov.jobs.input.known;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
