/** What a normal model says of the links that a trip has not measured. */
@Internal
@NullMarked
package io.linkcov.analysis.conditional;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
