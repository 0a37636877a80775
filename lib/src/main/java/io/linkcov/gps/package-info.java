/** From GPS positions to trips with times at stops. */
@Internal
@NullMarked
package io.linkcov.gps;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
