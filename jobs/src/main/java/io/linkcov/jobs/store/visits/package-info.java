/** The visits that a store keeps after their logs have gone, and its catalog of those logs. */
@Internal
@NullMarked
package io.linkcov.jobs.store.visits;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
