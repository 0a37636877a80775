package io.linkcov.jobs.platform.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * Decides how many tasks a stage has, from Spark's own settings, and deals work out to them. No
 * result depends on these numbers.
 *
 * @param slots the tasks that the cluster can run at once, when all its executors are up
 * @param readBytes what one task reads of the input
 * @param shuffledBytes what one task takes of a shuffle, or writes to one file
 */
public record WorkPartitions(int slots, long readBytes, long shuffledBytes) {
  /** Routes and fits differ in size, so each slot gets several tasks, and they end together. */
  private static final int WAVES = 4;

  static WorkPartitions of(SparkSession spark) {
    RuntimeConfig sql = spark.conf();
    return new WorkPartitions(
        slots(spark.sparkContext().getConf(), spark.sparkContext().defaultParallelism()),
        JavaUtils.byteStringAsBytes(sql.get("spark.sql.files.maxPartitionBytes")),
        JavaUtils.byteStringAsBytes(
            sql.get("spark.sql.adaptive.advisoryPartitionSizeInBytes", "64m")));
  }

  /**
   * Spark's default counts only the executors that are up, and dynamic allocation adds more only
   * for tasks that wait.
   */
  static int slots(SparkConf conf, int defaultParallelism) {
    if (conf.contains("spark.default.parallelism")
        || conf.get("spark.master", "local").matches("local(\\[.*)?")) {
      return defaultParallelism;
    }
    int each =
        Math.max(1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
    int executors =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
            : conf.getInt("spark.executor.instances", 0);
    // Where a cluster sets no real limit, its usual number of tasks stands in.
    long planned =
        Math.min((long) each * executors, conf.getInt("spark.sql.shuffle.partitions", 200));
    return (int) Math.max(defaultParallelism, planned);
  }

  /** For input of about so many bytes. */
  public int toRead(long bytes) {
    return inWaves(bytes, readBytes);
  }

  /** For rows that spread evenly, and are about so many bytes in all. */
  public int even(long bytes) {
    return inWaves(bytes, shuffledBytes);
  }

  /** For items of very different size, such as routes. */
  public int uneven(long bytes) {
    return Math.max(WAVES * slots, even(bytes));
  }

  /** For a table of about so many bytes, which should be few files. */
  public int files(long bytes) {
    return (int) (1 + bytes / shuffledBytes);
  }

  private int inWaves(long bytes, long perTask) {
    return slots * (int) (1 + bytes / (perTask * slots));
  }

  /** Runs of neighbouring items with about equal cost, at most {@code count} and none empty. */
  public static <T> List<List<T>> byCost(List<T> items, ToDoubleFunction<T> cost, int count) {
    double total = items.stream().mapToDouble(cost).sum();
    SortedMap<Integer, List<T>> shares = new TreeMap<>();
    double before = 0;
    for (T item : items) {
      double own = cost.applyAsDouble(item);
      int share = Math.min(count - 1, (int) ((before + own / 2) / total * count));
      shares.computeIfAbsent(share, s -> new ArrayList<>()).add(item);
      before += own;
    }
    return List.copyOf(shares.values());
  }

  /**
   * Shuffles items into one partition for each share, and groups them there by key, in the share's
   * order. Items whose key is in no share are left out.
   */
  public static <K, T> JavaRDD<List<T>> deal(
      Cluster cluster, JavaRDD<T> items, Function<T, K> key, List<List<K>> shares) {
    int count = shares.size();
    Map<K, Integer> seats = new HashMap<>();
    for (int share = 0; share < count; share++) {
      for (int place = 0; place < shares.get(share).size(); place++) {
        // An integer is its own hash, so this one both picks the partition and names the group.
        seats.put(shares.get(share).get(place), place * count + share);
      }
    }
    Broadcast<Map<K, Integer>> seated = cluster.context().broadcast(seats);
    return items
        .mapToPair(item -> new Tuple2<>(seated.value().getOrDefault(key.call(item), -1), item))
        .filter(pair -> pair._1() >= 0)
        .repartitionAndSortWithinPartitions(new HashPartitioner(count))
        .mapPartitions(sorted -> Groups.of(sorted, Tuple2::_1))
        .map(group -> group.stream().map(Tuple2::_2).toList());
  }
}
