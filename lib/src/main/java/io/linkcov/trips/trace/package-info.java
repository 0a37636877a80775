/** Traces trips through visits. Each rule for dirty logs has one class. */
@Internal
@NullMarked
package io.linkcov.trips.trace;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
