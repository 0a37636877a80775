/**
 * The Bayesian Gaussian model of link times: spans in, posterior out. It knows neither buses nor
 * clocks.
 */
@NullMarked
package io.linkcov.model;

import org.jspecify.annotations.NullMarked;
