package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.check.Checks;
import io.linkcov.trips.check.FeedFit;
import io.linkcov.trips.check.LostTrips;
import io.linkcov.trips.check.PeriodSummary;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the checks on what has been prepared, and prints their warnings. */
final class TripChecks {
  /** The share of the trips from which a doubt about a live feed gets a warning of its own. */
  private static final double WIDESPREAD = 0.2;

  private static final Set<NoticeCode> DOUBTS =
      Set.of(
          NoticeCode.SPARSE_POSITIONS,
          NoticeCode.FAR_FROM_SCHEDULE,
          NoticeCode.SWAPPED_PLACES,
          NoticeCode.LAST_GUESSES);

  private static final int ROUTES_NAMED = 30;

  private TripChecks() {}

  /**
   * Adds what it finds to the notices of the run, which must have those of its trips.
   *
   * @param dates those whose trips the run should have used
   */
  static void check(
      Survey survey,
      List<PeriodSummary> summaries,
      BesideTimetables beside,
      Timetable timetable,
      TripRules rules,
      Predicate<LocalDate> dates,
      Notices notices,
      Terminal terminal) {

    Notices found =
        FeedFit.of(timetable, survey.network().routes(), survey.stops(), notices)
            .addAll(Checks.of(beside.explained(survey.network()), summaries, rules))
            .addAll(beside.notices());
    Stream.concat(
            found.totals().stream(),
            notices.totals().stream().filter(traced -> widespread(traced, notices)))
        .filter(notice -> notice.code().severity() == NoticeCode.Severity.WARNING)
        .forEach(
            notice ->
                warn(notice.code(), notice.count(), notice.examples(), Notice.EXAMPLES, terminal));
    notices.totals().stream()
        .filter(notice -> notice.code() == NoticeCode.CONFLICTING_FILES)
        .forEach(
            notice ->
                terminal.warn(
                    Text.format(
                        "%s: %s, such as %s. Take the wrong file out of the input, and give it to"
                            + " --withdraw-visits.",
                        notice.code().code(),
                        notice.code().describe(notice.count()),
                        notice.examples().get(0))));
    if (notices.count(NoticeCode.UNCERTAIN_TIME) > notices.rowsUsed()) {
      terminal.warn(
          "uncertain_time: Most of the live feed's times have an uncertainty, and are not taken as"
              + " measured. "
              + NothingUsable.ACCEPT_UNCERTAIN);
    }
    Notices lost =
        LostTrips.of(
            notices,
            dates,
            summaries.stream()
                .collect(
                    Collectors.groupingBy(
                        summary -> summary.pattern().routeId(),
                        Collectors.summingLong(PeriodSummary::trips))));
    if (!lost.all().isEmpty()) {
      warn(
          NoticeCode.LOST_TRIPS,
          lost.all().size(),
          lost.all().stream().flatMap(route -> route.examples().stream()).toList(),
          ROUTES_NAMED,
          terminal);
    }
    notices.addAll(found).addAll(lost);
  }

  private static void warn(
      NoticeCode code, long count, List<Notice.Example> examples, int most, Terminal terminal) {
    terminal.warn(
        Text.printable(
            Text.format(
                "%s: %s: %s%s.",
                code.code(),
                code.describe(count),
                examples.stream()
                    .limit(most)
                    .map(Notice.Example::detail)
                    .collect(Collectors.joining("; ")),
                examples.size() >= most && count > most ? "; the notices table has more" : "")));
  }

  /** Whether it says that much of what a live feed gave is in doubt. */
  private static boolean widespread(Notice notice, Notices all) {
    return DOUBTS.contains(notice.code()) && notice.count() >= WIDESPREAD * all.tripsUsed();
  }
}
