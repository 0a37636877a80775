package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.input.gtfs.EditableFeed;
import io.linkcov.jobs.output.report.proposal.ProposalReport;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.timetable.DayOutcome;
import io.linkcov.jobs.timetable.Plan;
import io.linkcov.jobs.timetable.ProposalFiles;
import io.linkcov.jobs.timetable.Trials;
import io.linkcov.jobs.timetable.Visits;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.notice.NoticeCode;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Runs the trials of {@code timetable}, writes what comes of them, and says so. */
record Proposing(Context context, Run run, Settings settings) {
  private static final String FEED = "gtfs.zip";

  void write(Optional<String> gtfs, Optional<String> draftPath, Set<String> routes, String given) {
    Storage storage = context.storage();
    LocalDate end = LocalDate.parse(run.manifest().dates().to());
    Path read = Storage.real(storage.resolve(given));
    if (Stream.concat(gtfs.stream(), draftPath.stream())
        .map(feed -> Storage.real(storage.resolve(feed)))
        .anyMatch(List.of(read, new Path(read, FEED))::contains)) {
      throw new UserError(
          "--output " + given + " holds a feed that this command reads. Name another folder.");
    }
    Optional<EditableFeed> feed =
        gtfs.map(
            path -> EditableFeed.read(storage, "--gtfs", path, settings.logs().encoding(), end));
    Optional<EditableFeed> draft =
        draftPath.map(
            path ->
                EditableFeed.read(
                    storage, "--draft", path, settings.logs().encoding(), end.plusYears(100)));
    if (feed.isEmpty() && run.read(context.cluster().session(), Table.SCHEDULED_TRIPS).isEmpty()) {
      throw new UserError(
          "Run "
              + run.id()
              + " has no scheduled trips. Give the current timetable with --gtfs FEED, or make a"
              + " new run from logs with scheduled times.");
    }
    try (OutputFolder folder = OutputFolder.claim(storage, given, ResultKind.TIMETABLE)) {
      write(feed, draft, routes, folder);
    }
  }

  private void write(
      Optional<EditableFeed> feed,
      Optional<EditableFeed> draft,
      Set<String> routes,
      OutputFolder folder) {
    Storage storage = context.storage();
    Path output = folder.draft();
    Path zip = new Path(output, FEED);
    context.terminal().progress("Trying the timetables");
    Function<EditableFeed, Trials.Given> asGiven =
        one -> new Trials.Given(one.feed(), one.blocks());
    Trials trials =
        Trials.run(
            context.cluster(),
            new Trials.Request(run, settings, routes, feed.map(asGiven), draft.map(asGiven)),
            output);
    if (!trials.plans().contains(Plan.CURRENT)) {
      throw new UserError(
          feed.map(
                  one ->
                      "No trip of "
                          + one.feed().name()
                          + " lies along a route of the run. Check that it is this agency's feed,"
                          + " and names routes and stops as the logs do.")
              .orElse("The run has no scheduled trips on these routes."));
    }
    ProposalFiles.write(context.cluster(), trials, output);
    feed.ifPresent(
        one ->
            Storage.unchecked(
                () -> {
                  try (OutputStream out = storage.create(zip)) {
                    one.write(out, trials.retimed());
                  }

                  return zip;
                }));
    List<String> warnings =
        warnings(
            trials, Stream.concat(feed.stream(), draft.stream()).map(EditableFeed::feed).toList());
    warnings.forEach(warning -> context.terminal().warn(Text.printable(warning)));
    boolean hasBlocks =
        Stream.concat(feed.stream(), draft.stream()).anyMatch(one -> !one.blocks().isEmpty());
    Path page =
        new ProposalReport(storage, output)
            .write(About.of(run.manifest()).with(settings.onTime()), trials, hasBlocks, warnings);
    folder.install();
    print(trials, hasBlocks);
    context.terminal().print("  Report  %s", folder.show(page));
    context.terminal().print("  Times   %s", folder.show(new Path(output, ProposalFiles.CSV)));
    feed.ifPresent(
        one ->
            context.terminal().print("  Feed    %s, from %s", folder.show(zip), one.feed().name()));
  }

  private static List<String> warnings(Trials trials, List<Feed> feeds) {
    List<String> warnings = new ArrayList<>();
    feeds.stream()
        .flatMap(feed -> feed.notices().stream())
        .filter(notice -> notice.code().severity() == NoticeCode.Severity.WARNING)
        .forEach(
            notice ->
                warnings.add(
                    notice.code().code() + ": " + notice.examples().get(0).withoutFolder()));
    for (Plan plan : List.of(Plan.CURRENT, Plan.DRAFT)) {
      List<String> unplaced = trials.unplaced().getOrDefault(plan, List.of());
      if (!unplaced.isEmpty()) {
        warnings.add(
            Text.format(
                "The %s timetable has %s on routes or stops that the run has never seen, such as"
                    + " %s. They are left as they are, with no prediction.",
                plan.id(), Text.count(unplaced.size(), "trip"), Text.some(unplaced, 3)));
      }
      List<String> unknown =
          trials.days().stream()
              .flatMap(
                  day ->
                      day.unknown().getOrDefault(plan, List.of()).stream()
                          .map(
                              id ->
                                  id
                                      + " of route "
                                      + day.pattern().routeId()
                                      + " ("
                                      + day.dayType()
                                      + ")"))
              .distinct()
              .toList();
      if (!unknown.isEmpty()) {
        warnings.add(
            Text.format(
                "The %s timetable has %s with stops or hours that the run has never seen, such as"
                    + " %s. Nothing is predicted for those parts.",
                plan.id(), Text.count(unknown.size(), "trip"), Text.some(unknown, 3)));
      }
    }
    long overlaps =
        trials.shortLayovers().stream()
            .filter(found -> found.plan() == Plan.PROPOSED && found.turn().layover() < 0)
            .count();
    if (overlaps > 0) {
      warnings.add(
          "With the proposed times, "
              + Text.count(overlaps, "trip")
              + " would end after the next trip of the block begins. Rebuild those blocks before"
              + " you publish the feed.");
    }
    return warnings;
  }

  private void print(Trials trials, boolean hasBlocks) {
    TextTable table =
        hasBlocks
            ? new TextTable(
                "timetable",
                "early",
                "on time",
                "late",
                "hours a week",
                "blocks with a short layover")
            : new TextTable("timetable", "early", "on time", "late", "hours a week");
    int columns = hasBlocks ? 6 : 5;
    table.add(Arrays.copyOf(cells("current, as measured", trials.measured(), "", ""), columns));
    for (Plan plan : trials.plans()) {
      table.add(
          Arrays.copyOf(
              cells(
                  plan.id() + ", predicted",
                  trials.predicted(plan),
                  Text.format("%,.1f", trials.hours(plan)),
                  String.valueOf(trials.shortBlocks(plan))),
              columns));
    }
    context
        .terminal()
        .print(
            "The proposal gives new times to %,d of %s. At all timing points:%n%n%s",
            trials.days().stream().mapToInt(DayOutcome::changed).sum(),
            Text.count(trials.days().stream().mapToInt(DayOutcome::trips).sum(), "scheduled trip"),
            table.toString().indent(2));
  }

  private static Object[] cells(String name, Visits visits, String hours, String blocks) {
    DoubleFunction<String> share =
        part -> visits.count() == 0 ? "" : Text.format("%.1f%%", 100 * part / visits.count());
    return new Object[] {
      name,
      share.apply(visits.early()),
      share.apply(visits.onTime()),
      share.apply(visits.late()),
      hours,
      blocks
    };
  }
}
