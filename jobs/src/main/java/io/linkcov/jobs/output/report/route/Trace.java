package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.Rounded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws of one pair's correlation, chain after chain.
 *
 * @param reason why this pair is shown
 */
public record Trace(int a, int b, String reason, int chains, List<@Nullable Number> draws) {
  public static Trace of(int a, int b, String reason, int chains, double[] draws) {
    return new Trace(a, b, reason, chains, Rounded.all(draws, 3));
  }
}
