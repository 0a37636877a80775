/**
 * The Bayesian Gaussian model of link times, and its Gibbs sampler. It knows spans, not buses or
 * clocks.
 */
@NullMarked
package io.linkcov.model;

import org.jspecify.annotations.NullMarked;
