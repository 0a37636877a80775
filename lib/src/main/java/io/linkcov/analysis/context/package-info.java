/** What all of a pattern's trips, in every period and day type, give each of its fits. */
@Internal
@NullMarked
package io.linkcov.analysis.context;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
