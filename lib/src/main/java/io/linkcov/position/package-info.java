/**
 * The rules that lay a vehicle's GPS positions along its trips' ways.
 *
 * <p>It may import {@code numeric}, {@code notice}, {@code visit}, {@code feed}, {@code way},
 * {@code pattern}.
 */
@Internal
@NullMarked
package io.linkcov.position;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
