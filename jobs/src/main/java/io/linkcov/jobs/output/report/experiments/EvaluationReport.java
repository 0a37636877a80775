package io.linkcov.jobs.output.report.experiments;

import io.linkcov.jobs.forecast.Evaluation;
import io.linkcov.jobs.forecast.NewTrips;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** The page of {@code evaluate}. */
public final class EvaluationReport {
  /** The trained dates are those of the input that the run has seen, which flatter its scores. */
  record Content(ForecastFigures forecasts, List<String> dates, List<String> trainedDates) {}

  private final Site site;

  public EvaluationReport(Storage storage, Path output) {
    site = new Site(storage, new Path(output, "report"));
  }

  /** Returns the page to open. */
  public Path write(
      Cluster cluster,
      Run run,
      Evaluation evaluation,
      Evaluation.Protocol protocol,
      NewTrips trips) {
    ForecastFigures figures =
        ForecastFigures.of(
            cluster.session(), run, evaluation, protocol.seenShare(), protocol.fanMethod());
    site.writeData("evaluation", new Content(figures, trips.dates(), trips.trainedDates()));
    site.writePages("evaluation.html");
    return site.index();
  }
}
