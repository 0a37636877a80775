package io.linkcov.jobs.platform.storage;

import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;

/** What each command writes into its {@code --output} folder. */
public enum ResultKind {
  TIMETABLE(
      true,
      "gtfs.zip",
      "time_bands.csv",
      "time_bands",
      "short_layovers",
      "trip_times",
      "fleet",
      "broken_transfers"),
  COMPARE(true, "link_changes", "journey_changes", "corridor_changes", "earlier_changes"),
  FORECAST(false, "forecasts"),
  EVALUATE(true, "scores", "arrival_scores"),
  PAPER(
      true,
      "scores",
      "arrival_scores",
      "case1-means.csv",
      "case1-kl.csv",
      "case1-pairs.csv",
      "case1-matrices.csv",
      "case2-periods.csv",
      "case3-scores.csv",
      "case3-trip.csv"),
  SIMULATE(false, "logs", "gtfs", "positions", "true-link-times.csv", "true-correlations.csv");

  /** What the marks and the drafts of all kinds start with. */
  static final String PREFIX = ".linkcov-";

  private final boolean report;
  private final String entries;

  ResultKind(boolean report, String... entries) {
    this.report = report;
    this.entries = String.join(" ", entries);
  }

  String command() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The files and folders that are replaced, as paths within the folder. */
  List<String> entries() {
    return List.of(
        ((report ? "report/assets report/data report/index.html " : "") + entries).split(" ", -1));
  }

  /** The file that makes a folder this command's, and lists what it wrote there. */
  public Path mark(Path folder) {
    return new Path(folder, PREFIX + command());
  }
}
