/**
 * The library's front for what follows from a posterior: pools, shrunk correlations, journey times
 * and forecasts.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code shrinkage}, {@code pool}, {@code
 * journey}, {@code conditional}, {@code street}, {@code traffic}, {@code forecast}.
 */
@NullMarked
package io.linkcov.analysis;

import org.jspecify.annotations.NullMarked;
