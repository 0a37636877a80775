/** Gives each fit a prior from the rest of its route: the other periods and day types. */
@Internal
@NullMarked
package io.linkcov.analysis.pool;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
