/**
 * The one model of a pattern's period: the clock, the sampler's posterior of the rest, and what
 * follows from the two.
 */
@NullMarked
package io.linkcov.analysis.period;

import org.jspecify.annotations.NullMarked;
