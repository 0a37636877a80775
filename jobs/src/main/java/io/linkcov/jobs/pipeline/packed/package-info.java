/** Trips as bytes, which is how they go from one stage of a run to the next. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.packed;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
