package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.sweep.Moments;
import io.linkcov.model.sweep.Parameters;
import io.linkcov.model.sweep.TripBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * A sampler and the blocks of trips that it needs imputed in each sweep. The two take turns, as the
 * factors of equation 12 do.
 */
@Internal
public record Fit(Sampler sampler, List<TripBlock> blocks) {
  /** About how many multiplications the blocks take in one sweep of all chains. */
  public double imputationCost() {
    return sampler.parameters().size() * blocks.stream().mapToDouble(TripBlock::cost).sum();
  }

  /** Does one sweep of each chain on this thread. */
  public void sweep() {
    List<List<Moments>> imputed = new ArrayList<>();
    for (Parameters chain : sampler.parameters()) {
      List<Moments> sums = new ArrayList<>();
      for (TripBlock block : blocks) {
        sums.add(block.impute(chain));
      }
      imputed.add(sums);
    }
    sampler.advance(imputed);
  }

  /** Sweeps on this thread until the sampler is finished. */
  public Posterior run() {
    while (!sampler.finished()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the fit was interrupted");
      }
      sweep();
    }
    return sampler.posterior();
  }
}
