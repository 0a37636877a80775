/** From logs to a run's links and observations. The logs stay on the executors throughout. */
@Internal
@NullMarked
package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
