/** The command {@code compare}. */
@Internal
@NullMarked
package io.linkcov.jobs.compare;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
