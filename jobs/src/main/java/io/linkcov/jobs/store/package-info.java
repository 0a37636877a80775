/**
 * The store: its format, lock, visits, runs and tables, and how a run is published.
 *
 * <p>It may import the library, and {@code jobs.terminal}, {@code jobs.storage}, {@code
 * jobs.settings}.
 */
@Internal
@NullMarked
package io.linkcov.jobs.store;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
