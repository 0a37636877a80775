/** The distribution of a new trip's time between any two stops. */
@NullMarked
package io.linkcov.analysis.journey;

import org.jspecify.annotations.NullMarked;
