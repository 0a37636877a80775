/**
 * What readers ask of a published run: their SQL and its printed result, views in their catalog,
 * and the run's status.
 */
@Internal
@NullMarked
package io.linkcov.jobs.output.query;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
