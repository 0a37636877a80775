/** The stages of a run: prepare, with locate for positions, and then pool and estimate. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
