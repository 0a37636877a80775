package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.check.Checks;
import io.linkcov.trips.check.FeedFit;
import io.linkcov.trips.check.PeriodSummary;
import io.linkcov.trips.pattern.Timetable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.util.CollectionAccumulator;

/** Runs the checks on what has been prepared, and prints their warnings. */
final class TripChecks {
  /** The share of the trips from which a doubt about positions gets a warning of its own. */
  private static final double WIDESPREAD = 0.2;

  private final CollectionAccumulator<PeriodSummary> digests;

  TripChecks(Cluster cluster) {
    digests = cluster.session().sparkContext().collectionAccumulator();
  }

  /** Where the tasks that write the observations leave their digests. */
  CollectionAccumulator<PeriodSummary> digests() {
    return digests;
  }

  /** Adds what it finds to the notices of the run, which must have those of its trips. */
  void check(
      Survey survey, Timetable timetable, TripRules rules, Notices notices, Terminal terminal) {
    // Spark may have run a task twice.
    Map<List<Object>, PeriodSummary> once = new HashMap<>();
    digests.value().forEach(digest -> once.put(List.of(digest.pattern(), digest.period()), digest));
    Notices found =
        FeedFit.of(timetable, survey.routes(), survey.stops(), notices)
            .addAll(Checks.of(survey.network(), once.values(), rules));
    for (Notice notice :
        Stream.concat(
                found.totals().stream(),
                notices.totals().stream().filter(traced -> widespread(traced, notices)))
            .toList()) {
      if (notice.code().severity() == NoticeCode.Severity.WARNING) {
        List<String> examples = notice.examples().stream().map(Notice.Example::detail).toList();
        terminal.warn(
            Text.printable(
                Text.format(
                    "%s: %s: %s%s.",
                    notice.code().code(),
                    notice.code().describe(notice.count()),
                    String.join("; ", examples),
                    examples.size() == Notice.EXAMPLES && notice.count() > examples.size()
                        ? "; the notices table has more"
                        : "")));
      }
    }
    notices.addAll(found);
  }

  /** Whether it says that much of what the positions gave is in doubt. */
  private static boolean widespread(Notice notice, Notices all) {
    return (notice.code() == NoticeCode.SPARSE_POSITIONS
            || notice.code() == NoticeCode.FAR_FROM_SCHEDULE)
        && notice.count() >= WIDESPREAD * all.tripsUsed();
  }
}
