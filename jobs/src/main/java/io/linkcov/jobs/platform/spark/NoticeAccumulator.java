package io.linkcov.jobs.platform.spark;

import io.linkcov.records.notice.Notices;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Carries notices from tasks to the driver. Each partition of each step reports under its own name,
 * so work that Spark repeats is still counted once.
 */
public final class NoticeAccumulator {
  /** A step that turns one item into any number, and notes what it sets aside. */
  public interface Step<A, B> extends Serializable {
    List<B> apply(A item, Notices notices);
  }

  private record Report(int step, int partition, Notices notices) implements Serializable {}

  private final CollectionAccumulator<Report> reports;
  private int steps;

  public NoticeAccumulator(Cluster cluster) {
    reports = cluster.session().sparkContext().collectionAccumulator();
  }

  public <A, B> JavaRDD<B> flatMap(JavaRDD<A> items, Step<A, B> step) {
    int number = steps++;
    CollectionAccumulator<Report> target = reports;
    return items.mapPartitionsWithIndex(
        (partition, part) -> {
          Notices notices = new Notices();
          return Lazily.flatMap(
              part,
              item -> step.apply(item, notices).iterator(),
              () -> target.add(new Report(number, partition, notices)));
        },
        false);
  }

  /** All that the finished jobs have noted. */
  public Notices total() {
    Map<List<Integer>, Notices> once = new HashMap<>();
    reports
        .value()
        .forEach(report -> once.put(List.of(report.step, report.partition), report.notices));
    return once.values().stream().reduce(new Notices(), Notices::addAll);
  }
}
