/** Each link's mean and sd through the day, from all routes that drive it. */
@Internal
@NullMarked
package io.linkcov.analysis.street;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
