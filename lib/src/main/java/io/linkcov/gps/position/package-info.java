/** The rules that lay a vehicle's GPS positions along its trips' ways. */
@Internal
@NullMarked
package io.linkcov.gps.position;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
