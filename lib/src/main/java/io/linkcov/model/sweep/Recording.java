package io.linkcov.model.sweep;

/**
 * What one trip's log shows: the paper's recording vector r = Gx of equations 1 and 8, less the
 * prior's centres.
 *
 * @param layout G, the paper's alignment matrix
 * @param values r, one for each row of G
 * @param followsMean true where its expectation is Gμ, and false for a donor's trip that is centred
 *     on that donor's own level, whose expectation is zero
 */
public record Recording(Layout layout, double[] values, boolean followsMean) {}
