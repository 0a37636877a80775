/**
 * Traces trips through visits. Each rule for dirty logs has one class.
 *
 * <p>It may import {@code numeric}, {@code notice}, {@code visit}.
 */
@Internal
@NullMarked
package io.linkcov.trace;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
