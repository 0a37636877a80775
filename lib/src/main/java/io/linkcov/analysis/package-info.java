/**
 * What follows from a posterior: summaries, shrinkage, journey times, forecasts and their scores.
 */
@NullMarked
package io.linkcov.analysis;

import org.jspecify.annotations.NullMarked;
