package io.linkcov.model.diagnostics;

import java.io.Serializable;

/**
 * The draws of one quantity, summed up.
 *
 * @param lo the 2.5% quantile
 * @param hi the 97.5% quantile
 * @param ess the bulk effective sample size
 * @param rhat the rank-normalised split R-hat
 */
public record Summary(double mean, double sd, double lo, double hi, double ess, double rhat)
    implements Serializable {}
