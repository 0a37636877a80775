package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.model.Sampler;
import io.linkcov.model.sweep.Moments;
import io.linkcov.model.sweep.Parameters;
import io.linkcov.model.sweep.TripBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Advances all chains of several fits together, with one Spark job a sweep: parameters go out to
 * the cached blocks, and sums come back. Each sweep's lineage starts again at the cache.
 */
final class SynchronisedSweeps implements AutoCloseable {
  /** The Spark job group of the sweeps, for the Spark UI and for listeners. */
  static final String JOB_GROUP = "linkcov-sweep";

  /**
   * One block of a fit.
   *
   * @param fit the fit's number in the run
   */
  record Block(int fit, int number, TripBlock trips) implements Serializable {}

  /** One block's sums for each chain, or why it has none. */
  private record Sums(
      int fit, int block, List<Moments> chains, @Nullable ArithmeticException failure)
      implements Serializable {}

  private final JavaSparkContext context;
  private final SortedMap<Integer, Sampler> running;
  private final Map<Integer, RuntimeException> failures = new HashMap<>();
  private final JavaRDD<Block> cached;
  private final List<Set<Integer>> fitsByPartition = new ArrayList<>();

  SynchronisedSweeps(
      JavaSparkContext context,
      int slots,
      SortedMap<Integer, Sampler> samplers,
      JavaRDD<Block> blocks) {
    this.context = context;
    running = new TreeMap<>(samplers);
    int total = samplers.values().stream().mapToInt(Sampler::blockCount).sum();
    int partitions = Math.max(1, Math.min(total, slots));
    Stream.<Set<Integer>>generate(HashSet::new).limit(partitions).forEach(fitsByPartition::add);
    Map<Integer, Integer> firstBlock = new HashMap<>();
    int next = 0;
    for (Map.Entry<Integer, Sampler> fit : samplers.entrySet()) {
      firstBlock.put(fit.getKey(), next);
      for (int block = 0; block < fit.getValue().blockCount(); block++) {
        fitsByPartition.get(next++ % partitions).add(fit.getKey());
      }
    }
    // The shuffle deals the blocks out in turn, and lets a lost executor's share be fetched again.
    cached =
        blocks
            .keyBy(block -> Objects.requireNonNull(firstBlock.get(block.fit)) + block.number)
            .partitionBy(new HashPartitioner(partitions))
            .values()
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  boolean finished() {
    return running.isEmpty();
  }

  /** Why a fit stopped early, if it did. */
  Optional<RuntimeException> failure(int fit) {
    return Optional.ofNullable(failures.get(fit));
  }

  void sweep() {
    List<Map<Integer, List<Parameters>>> outgoing = new ArrayList<>();
    for (Set<Integer> fits : fitsByPartition) {
      Map<Integer, List<Parameters>> needed = new HashMap<>();
      running.forEach(
          (fit, sampler) -> {
            if (fits.contains(fit)) {
              needed.put(fit, sampler.parameters());
            }
          });
      outgoing.add(needed);
    }
    String step = context.getLocalProperty("spark.job.description");
    context.setJobGroup(JOB_GROUP, "One sweep of " + Text.count(running.size(), "fit"));
    List<Sums> returned;
    try {
      returned =
          cached
              .zipPartitions(
                  context.parallelize(outgoing, outgoing.size()), SynchronisedSweeps::impute)
              .collect();
    } finally {
      context.clearJobGroup();
      context.setJobDescription(step);
    }
    Map<Integer, List<Sums>> byFit =
        returned.stream()
            .sorted(Comparator.comparingInt(Sums::block))
            .collect(Collectors.groupingBy(Sums::fit));
    running.forEach((fit, sampler) -> advance(fit, sampler, byFit.getOrDefault(fit, List.of())));
    running
        .entrySet()
        .removeIf(fit -> fit.getValue().finished() || failures.containsKey(fit.getKey()));
  }

  private static Iterator<Sums> impute(
      Iterator<Block> blocks, Iterator<Map<Integer, List<Parameters>>> given) {
    Map<Integer, List<Parameters>> parameters = given.next();
    List<Sums> sums = new ArrayList<>();
    blocks.forEachRemaining(
        block -> {
          List<Parameters> chains = parameters.get(block.fit);
          try {
            if (chains != null) {
              sums.add(
                  new Sums(
                      block.fit,
                      block.number,
                      chains.stream().map(block.trips::impute).toList(),
                      null));
            }
          } catch (ArithmeticException e) {
            sums.add(new Sums(block.fit, block.number, List.of(), e));
          }
        });
    return sums.iterator();
  }

  private void advance(int fit, Sampler sampler, List<Sums> blocks) {
    try {
      for (Sums block : blocks) {
        if (block.failure != null) {
          throw block.failure;
        }
      }
      sampler.advance(
          IntStream.range(0, sampler.parameters().size())
              .mapToObj(chain -> blocks.stream().map(block -> block.chains.get(chain)).toList())
              .toList());
    } catch (RuntimeException e) {
      failures.put(fit, e);
    }
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }
}
