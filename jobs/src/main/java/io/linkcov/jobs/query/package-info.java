/**
 * What readers ask of a published run: their SQL and its printed result, views in their catalog,
 * and the run's status.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.store}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.query;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
