package io.linkcov.benchmarks;

import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.traffic.TrafficWeights;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * The library's forecasts as a live service would ask for them, through simulated days on one
 * thread.
 */
final class LiveService {
  private static final int LINKS = 30;
  private static final int ROUTES = 100;
  private static final int HEADWAY_MINUTES = 10;
  private static final int LINK_MINUTES = 2;
  private static final int HOURS = 96;
  private static final int HOURS_A_ROW = 24;

  private final RandomStream random = RandomStream.of(1);
  private final Traffic traffic = Traffic.empty();
  private final List<RouteModel> routes =
      IntStream.range(0, ROUTES).mapToObj(LiveService::route).toList();

  private LiveService() {}

  /** Each route shares half of its links with the next. */
  private static RouteModel route(int number) {
    double[] covariance = new double[LINKS * LINKS];
    Arrays.setAll(covariance, i -> 400 * Math.pow(0.3, Math.abs(i / LINKS - i % LINKS)));
    Forecaster forecaster =
        Forecaster.of(
            Map.of(LocalTime.NOON, filled(LINKS, 60 * LINK_MINUTES)),
            Matrices.dense(LINKS, LINKS, covariance),
            filled(LINKS, 1));
    return RouteModel.of(
        forecaster,
        IntStream.rangeClosed(0, LINKS)
            .mapToObj(stop -> "stop " + (number * LINKS / 2 + stop))
            .toList(),
        filled(TrafficWeights.COUNT, 0.05),
        filled(LINKS, 0.1));
  }

  private static Vector filled(int size, double value) {
    return Vectors.dense(DoubleStream.generate(() -> value).limit(size).toArray());
  }

  static void print() {
    LiveService service = new LiveService();
    Bench.header("hours", "forecasts", "a second", "live heap after, MB");
    for (int hour = 0; hour < HOURS; hour += HOURS_A_ROW) {
      long started = System.nanoTime();
      long forecasts =
          IntStream.range(60 * hour, 60 * (hour + HOURS_A_ROW)).mapToLong(service::minute).sum();
      double seconds = (System.nanoTime() - started) / 1e9;
      System.gc();
      Bench.row(
          "| %d to %d | %,d | %,.0f | %d |",
          hour,
          hour + HOURS_A_ROW,
          forecasts,
          forecasts / seconds,
          (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20);
    }
  }

  /**
   * Each bus that finishes a link is fed in, and gets a new forecast of its last stop. Returns how
   * many did.
   */
  private long minute(int minute) {
    Instant now = Instant.EPOCH.plusSeconds(60L * minute);
    long forecasts = 0;
    for (RouteModel route : routes) {
      for (int link = 1; link < LINKS; link++) {
        int departed = minute - link * LINK_MINUTES;
        if (departed % HEADWAY_MINUTES == 0) {
          LocalTime start = LocalTime.MIDNIGHT.plusMinutes(departed);
          List<Span> seen =
              IntStream.rangeClosed(1, link)
                  .mapToObj(each -> Span.of(each, 60 * LINK_MINUTES + 15 * random.normal()))
                  .toList();
          traffic.add(route, start, link, seen.get(link - 1).seconds(), now);
          forecasts +=
              traffic.forecast(route, start, seen, now).through(LINKS).quantile(0.95) > 0 ? 1 : 0;
        }
      }
    }
    return forecasts;
  }
}
