package io.linkcov.jobs.forecast;

import io.linkcov.analysis.journey.Journeys;
import io.linkcov.forecasts.MatchedTrip;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.LinkModel;
import io.linkcov.trips.align.FitKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** How many of the new trips' journeys stayed within the run's {@code p95}, by length. */
public final class JourneyCheck {
  /** The longest journey of each class, in links. */
  private static final int[] LONGEST = {1, 4, 9, 19, LinkModel.MAX_LINKS};

  private JourneyCheck() {}

  public static TextTable of(SparkSession spark, Run run, NewTrips trips) {
    JavaPairRDD<FitKey, Row> percentiles =
        run.read(spark, Table.JOURNEY_TIMES)
            .filter(functions.col("route_id").isin(trips.routes().toArray()))
            .filter("p95 IS NOT NULL")
            .groupBy(Keys.columns())
            .agg(
                functions.expr("collect_list(first_link)"),
                functions.expr("collect_list(last_link)"),
                functions.expr("collect_list(p95)"))
            .javaRDD()
            .keyBy(Keys::of);
    long[][] total = new long[LONGEST.length][2];
    for (long[][] fit :
        trips
            .trips()
            .groupBy(trip -> trip.trip().key())
            .join(percentiles)
            .map(pair -> count(pair._2()._1(), pair._2()._2()))
            .collect()) {
      for (int length = 0; length < LONGEST.length; length++) {
        total[length][0] += fit[length][0];
        total[length][1] += fit[length][1];
      }
    }
    TextTable table = new TextTable("links", "journeys", "within p95");
    for (int length = 0; length < LONGEST.length && total[length][0] > 0; length++) {
      String name =
          length == 0
              ? "1"
              : (LONGEST[length - 1] + 1)
                  + (length == LONGEST.length - 1 ? " or more" : " to " + LONGEST[length]);
      table.add(
          name,
          Text.format("%,d", total[length][0]),
          Text.format("%.1f%%", 100.0 * total[length][1] / total[length][0]));
    }
    return table;
  }

  private static long[][] count(Iterable<MatchedTrip> trips, Row percentiles) {
    List<Integer> firsts = percentiles.getList(Keys.WIDTH);
    List<Integer> lasts = percentiles.getList(Keys.WIDTH + 1);
    Iterator<Double> limits = percentiles.<Double>getList(Keys.WIDTH + 2).iterator();
    Map<Integer, Double> p95 = new HashMap<>();
    for (int i = 0; i < firsts.size(); i++) {
      p95.put(place(firsts.get(i), lasts.get(i)), limits.next());
    }
    long[][] counts = new long[LONGEST.length][2];
    for (MatchedTrip trip : trips) {
      Journeys.of(
          trip.trip().spans(),
          (from, to, seconds) -> {
            Double limit = p95.get(place(from + 1, to));
            if (limit != null) {
              int found = Arrays.binarySearch(LONGEST, to - from);
              long[] length = counts[found >= 0 ? found : -found - 1];
              length[0]++;
              length[1] += seconds <= limit ? 1 : 0;
            }
          });
    }
    return counts;
  }

  private static int place(int first, int last) {
    return first * (LinkModel.MAX_LINKS + 1) + last;
  }
}
