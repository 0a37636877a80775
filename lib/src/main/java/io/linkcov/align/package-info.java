/**
 * Lays trips along patterns as spans, and lends them to the other routes on their streets.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code notice}, {@code visit}, {@code pattern}.
 */
@Internal
@NullMarked
package io.linkcov.align;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
