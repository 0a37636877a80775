/** Cuts a bus's positions into its passes along a way, and tells which of those are trips. */
@Internal
@NullMarked
package io.linkcov.gps.traversal;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
