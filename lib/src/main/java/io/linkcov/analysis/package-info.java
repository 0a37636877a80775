/**
 * The library's front for what follows from a posterior: pools, shrunk correlations, journey times
 * and forecasts.
 */
@NullMarked
package io.linkcov.analysis;

import org.jspecify.annotations.NullMarked;
