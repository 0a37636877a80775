package io.linkcov.jobs.settings;

import io.linkcov.align.FitKey;
import io.linkcov.model.LinkModel;
import io.linkcov.model.PriorSettings;
import io.linkcov.model.SamplerSettings;
import java.io.Serializable;

/**
 * All that decides a fit's numbers, besides its trips.
 *
 * @param outputDraws how many draws the {@code draws} table gets
 */
public record FitSettings(
    PriorSettings prior, SamplerSettings sampler, int minTrips, int outputDraws, long seed)
    implements Serializable {
  private static final int MOST_SWEEPS = 100_000_000;

  static FitSettings of(Values values, long seed) {
    return new FitSettings(
        new PriorSettings(
            values.number("prior.mean-weight", 0.001, 1_000_000),
            values.number("prior.extra-degrees", 2, 1_000_000),
            values.number("prior.min-sd", 0.001, 3600),
            values.flag("borrow.share-mean")),
        new SamplerSettings(
            values.whole("sampler.chains", 1, 64),
            values.whole("sampler.burn-in", 0, MOST_SWEEPS),
            values
                .wholeOr("auto", "sampler.draws", SamplerSettings.MIN_DRAWS, MOST_SWEEPS)
                .orElse(SamplerSettings.UNTIL_CONVERGED),
            values.whole("sampler.max-sweeps", SamplerSettings.MIN_DRAWS, MOST_SWEEPS),
            values.number("sampler.max-rhat", 1, 2),
            values.number("sampler.min-ess", 1, 10_000)),
        values.whole("fits.min-trips", 1, 1_000_000),
        values.wholeOr("all", "output.draws", 0, MOST_SWEEPS).orElse(Integer.MAX_VALUE),
        seed);
  }

  public LinkModel model(FitKey key, int links) {
    return LinkModel.of(links, prior, sampler).withSeed(key.seed(seed));
  }
}
