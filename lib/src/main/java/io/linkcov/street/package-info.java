/**
 * Each link's mean and sd through the day, from all routes that drive it.
 *
 * <p>It may import {@code numeric}, {@code model}.
 */
@Internal
@NullMarked
package io.linkcov.street;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
