package io.linkcov.jobs.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws of one pair's correlation, chain after chain.
 *
 * @param reason why this pair is shown
 */
record Trace(int a, int b, String reason, int chains, List<@Nullable Number> draws) {
  static Trace of(int a, int b, String reason, int chains, double[] draws) {
    return new Trace(a, b, reason, chains, Rounded.all(draws, 3));
  }
}
