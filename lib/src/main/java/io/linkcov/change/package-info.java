/**
 * What changed between two sets of dates. Trips are compared with trips of the same route, day type
 * and hour, and the dates are the sample.
 */
@Internal
@NullMarked
package io.linkcov.change;

import io.linkcov.Internal;
import org.jspecify.annotations.NullMarked;
