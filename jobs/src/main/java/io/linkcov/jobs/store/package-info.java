/** The store: its format, lock, visits, runs and tables, and how a run is published. */
@Internal
@NullMarked
package io.linkcov.jobs.store;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
