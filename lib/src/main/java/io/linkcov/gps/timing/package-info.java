/** From a trip's positions along its way to its times at stops, and the error of those. */
@Internal
@NullMarked
package io.linkcov.gps.timing;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
