package io.linkcov.jobs.forecast;

import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Span;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * How many of the new trips' stretches stayed within the run's {@code running_times}.
 *
 * @param stretches those that a trip drove from end to end, in a half hour that the run has
 */
public record RunningTimeCheck(long stretches, long withinP50, long withinP85, long withinP95)
    implements Serializable {
  private static final RunningTimeCheck NONE = new RunningTimeCheck(0, 0, 0, 0);

  private record HalfHour(PatternId pattern, String dayType, int minute) implements Serializable {
    static HalfHour of(FitKey key, int minute) {
      return new HalfHour(
          key.pattern(),
          key.dayType(),
          minute / LinkProfile.SLOT_MINUTES * LinkProfile.SLOT_MINUTES);
    }
  }

  private record Percentiles(int firstLink, int lastLink, double p50, double p85, double p95)
      implements Serializable {}

  public static RunningTimeCheck of(SparkSession spark, Run run, NewTrips trips) {
    JavaPairRDD<HalfHour, Percentiles> planned =
        run.read(spark, Table.RUNNING_TIMES)
            .filter("p85 IS NOT NULL")
            .javaRDD()
            .mapToPair(
                row ->
                    new Tuple2<>(
                        HalfHour.of(Keys.of(row), row.<Integer>getAs("minute")),
                        new Percentiles(
                            row.<Integer>getAs("first_link"),
                            row.<Integer>getAs("last_link"),
                            row.<Double>getAs("p50"),
                            row.<Double>getAs("p85"),
                            row.<Double>getAs("p95"))));
    return trips
        .trips()
        .keyBy(
            trip -> HalfHour.of(trip.key(), trip.trip().start().toLocalTime().toSecondOfDay() / 60))
        .join(planned)
        .map(pair -> of(pair._2()._1().trip().spans(), pair._2()._2()))
        .fold(NONE, RunningTimeCheck::plus);
  }

  private static RunningTimeCheck of(List<Span> spans, Percentiles stretch) {
    List<Span> inside =
        spans.stream()
            .filter(
                span ->
                    span.firstLink() >= stretch.firstLink && span.lastLink() <= stretch.lastLink)
            .toList();
    if (inside.stream().mapToInt(Span::links).sum() < stretch.lastLink - stretch.firstLink + 1) {
      return NONE;
    }
    double seconds = inside.stream().mapToDouble(Span::seconds).sum();
    return new RunningTimeCheck(
        1,
        seconds <= stretch.p50 ? 1 : 0,
        seconds <= stretch.p85 ? 1 : 0,
        seconds <= stretch.p95 ? 1 : 0);
  }

  private RunningTimeCheck plus(RunningTimeCheck other) {
    return new RunningTimeCheck(
        stretches + other.stretches,
        withinP50 + other.withinP50,
        withinP85 + other.withinP85,
        withinP95 + other.withinP95);
  }

  /** Nothing where there was none to check. */
  public Optional<String> sentence() {
    return stretches == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Against running_times, %.1f%% of %s stayed within p50, %.1f%% within p85 and"
                    + " %.1f%% within p95.",
                100.0 * withinP50 / stretches,
                Text.count(stretches, "run"),
                100.0 * withinP85 / stretches,
                100.0 * withinP95 / stretches));
  }
}
