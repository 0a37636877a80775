package io.linkcov.jobs.output.report.experiments;

import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.experiments.paper.RealCases;
import io.linkcov.jobs.experiments.paper.SyntheticCase;
import io.linkcov.jobs.output.report.route.Outline;
import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.route.ViewFiles;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The page of {@code paper}. */
public final class PaperReport {
  /** The views are those of Case 2. Each has a file with borrowing, and one without. */
  record Content(
      String version,
      SyntheticFigures synthetic,
      List<View.Title> views,
      @Nullable ForecastFigures forecasts) {}

  private PaperReport() {}

  /** Returns the page to open. */
  public static Path write(
      Cluster cluster, Path output, SyntheticCase synthetic, Optional<RealCases> real) {
    Site site = new Site(cluster.storage(), new Path(output, "report"));

    List<View.Title> views = List.of();
    ForecastFigures forecasts = null;
    if (real.isPresent()) {
      RealCases cases = real.get();
      writeViews(cluster, cases.alone(), site, "alone-");
      views = writeViews(cluster, cases.borrowing(), site, "borrowing-");
      forecasts =
          cases
              .evaluation()
              .filter(evaluation -> !evaluation.fits().isEmpty())
              .map(
                  evaluation ->
                      ForecastFigures.of(
                          cluster.session(),
                          cases.borrowing(),
                          evaluation,
                          ForecastComparison.SEEN_SHARE,
                          Method.PAPER))
              .orElse(null);
    }
    site.writeData(
        "paper",
        new Content(Manifest.productVersion(), SyntheticFigures.of(synthetic), views, forecasts));
    site.writePages("paper.html");
    return site.index();
  }

  private static List<View.Title> writeViews(Cluster cluster, Run run, Site site, String prefix) {
    Outline outline =
        Outline.read(cluster.session(), run, LinkRows.read(cluster.session(), run), run.manifest());
    ViewFiles.write(cluster, run, outline, site, prefix);
    return outline.views().stream().map(View::title).toList();
  }
}
