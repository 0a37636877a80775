/**
 * The last look at a run's patterns and trips, which warns of what is implausible, whatever its
 * cause. Each check is listed in Checks.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code notice}, {@code visit}, {@code feed},
 * {@code pattern}, {@code align}.
 */
@Internal
@NullMarked
package io.linkcov.check;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
