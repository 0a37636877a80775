/**
 * The library's front for what follows from a posterior: shrunk correlations, journey times and
 * forecasts.
 *
 * <p>It may import {@code numeric}, {@code model}, {@code shrinkage}, {@code journey}, {@code
 * conditional}, {@code forecast}.
 */
@NullMarked
package io.linkcov.analysis;

import org.jspecify.annotations.NullMarked;
