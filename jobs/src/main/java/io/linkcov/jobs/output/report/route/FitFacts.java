package io.linkcov.jobs.output.report.route;

import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.pipeline.fit.FitStatus;
import java.io.Serializable;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A row of {@code fits}, as the pages show it. */
public record FitFacts(
    String period,
    String status,
    @Nullable String reason,
    int ownTrips,
    int borrowedTrips,
    int completeTrips,
    int raggedTrips,
    @Nullable Integer chains,
    @Nullable Integer sweeps,
    @Nullable Number minEss,
    @Nullable Number maxRhat)
    implements Serializable {

  static FitFacts of(Row row) {
    return new FitFacts(
        row.getAs("period"),
        row.getAs("status"),
        row.getAs("reason"),
        row.<Integer>getAs("own_trips"),
        row.<Integer>getAs("borrowed_trips"),
        row.<Integer>getAs("complete_trips"),
        row.<Integer>getAs("ragged_trips"),
        row.getAs("chains"),
        row.getAs("sweeps"),
        Rounded.of(row.getAs("min_ess"), 0),
        Rounded.of(row.getAs("max_rhat"), 3));
  }

  public boolean converged() {
    return status.equals(FitStatus.CONVERGED.id());
  }

  boolean hasPosterior() {
    return converged() || status.equals(FitStatus.NOT_CONVERGED.id());
  }
}
