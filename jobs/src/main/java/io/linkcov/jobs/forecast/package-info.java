/**
 * Applies a published run to new logs: forecasts trips under way, and scores forecasts on finished
 * ones.
 */
@Internal
@NullMarked
package io.linkcov.jobs.forecast;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
