/** Reads log files as visits, on the executors. */
@Internal
@NullMarked
package io.linkcov.jobs.input;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
