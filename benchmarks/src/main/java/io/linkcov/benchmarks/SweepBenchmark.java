package io.linkcov.benchmarks;

import io.linkcov.model.Fit;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One whole sweep of one chain: imputation, and the draws of μ and Σ. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class SweepBenchmark {
  /** The workload, links and trips. */
  @Param("RAGGED 30 1000")
  public String shape;

  private TripByTrip baseline;
  private Fit fit;

  @Setup
  public void setUp() {
    String[] words = shape.split(" ", -1);
    int links = Integer.parseInt(words[1]);
    List<Observation> trips = Workload.valueOf(words[0]).trips(links, Integer.parseInt(words[2]));
    baseline = new TripByTrip(links, trips);
    fit = LinkModel.of(links).withLength(1, Integer.MAX_VALUE, 8).start(trips);
  }

  @Benchmark
  public Object baseline() {
    return baseline.sweep();
  }

  @Benchmark
  public Object linkcov() {
    fit.sweep();
    return fit.sampler().parameters();
  }
}
