/** The line that a trip drives, and where a point lies along it. */
@Internal
@NullMarked
package io.linkcov.gps.way;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
