package io.linkcov.jobs.platform.settings;

import io.linkcov.model.LinkModel;
import io.linkcov.model.settings.PriorSettings;
import io.linkcov.model.settings.SamplerSettings;
import io.linkcov.timetable.comparison.PatternFit;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.Screening;

/**
 * All that decides a fit's numbers, besides its trips.
 *
 * @param pooled whether a fit's prior comes from the rest of its pattern
 * @param chosenMinTrips the user's own least number of trips, or 0 for none
 * @param outputDraws how many draws the {@code draws} table gets
 */
public record FitSettings(
    PriorSettings prior,
    boolean pooled,
    SamplerSettings sampler,
    int chosenMinTrips,
    int outputDraws,
    long seed)
    implements PatternFit.Method {
  private static final int MOST_SWEEPS = 100_000_000;

  /** With fewer trips, a fit that stands alone says little that its prior did not. */
  private static final int FEWEST_TRIPS_ALONE = 10;

  static FitSettings of(Values values, long seed) {
    return new FitSettings(
        new PriorSettings(
            values.number("prior.mean-weight", 0, 1_000_000),
            values.number("prior.extra-degrees", 2, 1_000_000),
            values.number("prior.min-sd", 0.001, 3600),
            values.flag("borrow.share-mean")),
        values.flag("prior.pool"),
        new SamplerSettings(
            values.whole("sampler.chains", 1, 64),
            values.whole("sampler.burn-in", 0, MOST_SWEEPS),
            values
                .wholeOr("auto", "sampler.draws", SamplerSettings.MIN_DRAWS, MOST_SWEEPS)
                .orElse(SamplerSettings.UNTIL_CONVERGED),
            values.whole("sampler.max-sweeps", SamplerSettings.MIN_DRAWS, MOST_SWEEPS),
            values.number("sampler.max-rhat", 1, 2),
            values.number("sampler.min-ess", 1, 10_000)),
        values.wholeOr("auto", "fits.min-trips", 1, 1_000_000).orElse(0),
        values.wholeOr("all", "output.draws", 0, MOST_SWEEPS).orElse(Integer.MAX_VALUE),
        seed);
  }

  /** A fit with fewer trips of its own is not run. */
  @Override
  public int minTrips() {
    return chosenMinTrips > 0
        ? chosenMinTrips
        : pooled ? Screening.FEWEST_TRIPS : FEWEST_TRIPS_ALONE;
  }

  /** Whether a period that is too thin to fit takes its predictions from the other periods. */
  @Override
  public boolean fillsThinPeriods() {
    return pooled && chosenMinTrips == 0;
  }

  /** The paper's prior and its shared mean both speak of one mean for a whole period. */
  @Override
  public boolean withClock() {
    return prior.meanWeight() == 0 && !prior.sharedMean();
  }

  public LinkModel model(FitKey key, int links) {
    return LinkModel.of(links, prior, sampler).withSeed(key.seed(seed));
  }
}
