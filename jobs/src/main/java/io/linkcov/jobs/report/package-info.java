/**
 * Writes the HTML reports, from a run's tables.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.spark}, {@code jobs.settings}, {@code jobs.store}, {@code jobs.estimate}, {@code
 * jobs.forecast}, {@code jobs.paper}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.report;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
