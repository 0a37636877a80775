/**
 * The Bayesian Gaussian model of link times: spans in, posterior out. It knows neither buses nor
 * clocks.
 *
 * <p>It may import {@code numeric}, {@code sweep}, {@code diagnostics}.
 */
@NullMarked
package io.linkcov.model;

import org.jspecify.annotations.NullMarked;
