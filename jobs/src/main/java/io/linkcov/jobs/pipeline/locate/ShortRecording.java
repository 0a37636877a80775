package io.linkcov.jobs.pipeline.locate;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.time.Duration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Refuses positions that cover too short a time for any bus to drive a route. */
public final class ShortRecording {
  private static final Duration LEAST = Duration.ofMinutes(10);

  private ShortRecording() {}

  /**
   * A snapshot may hold a bus's report of hours before, so its own time counts where it has one.
   */
  public static void refuse(Dataset<Row> visits) {
    String time = "coalesce(published_time, arrival_time)";
    Row range =
        visits
            .filter("latitude IS NOT NULL")
            .selectExpr("max(" + time + ") - min(" + time + ")")
            .first();
    if (!range.isNullAt(0) && range.getLong(0) < LEAST.toMillis()) {
      throw new UserError(
          Text.format(
              "The positions cover only %s, which is too little. linkcov must see buses drive whole"
                  + " routes, several times each. Collect positions for some hours at least, and"
                  + " better for a week, and run again.",
              Text.count(range.getLong(0) / 1000, "second")));
    }
  }
}
