/**
 * What the buses ahead say of a link: their recent surprises, and how much those are worth.
 *
 * <p>It may import {@code numeric}, {@code street}.
 */
@Internal
@NullMarked
package io.linkcov.traffic;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
