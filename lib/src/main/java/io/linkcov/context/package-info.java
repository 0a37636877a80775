/**
 * What all of a pattern's trips, in every period and day type, give each of its fits.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code pattern}, {@code align}, {@code
 * shrinkage}, {@code pool}, {@code street}, {@code traffic}, {@code forecast}, {@code spread},
 * {@code analysis}.
 */
@Internal
@NullMarked
package io.linkcov.context;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
