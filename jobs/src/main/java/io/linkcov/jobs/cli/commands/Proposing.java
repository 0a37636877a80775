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
import io.linkcov.jobs.timetable.ProposalFiles;
import io.linkcov.jobs.timetable.ProposalWarnings;
import io.linkcov.jobs.timetable.Trials;
import io.linkcov.timetable.comparison.Comparison;
import io.linkcov.timetable.comparison.DayOutcome;
import io.linkcov.timetable.comparison.GivenFeed;
import io.linkcov.timetable.comparison.Plan;
import io.linkcov.timetable.fleet.Fleet;
import io.linkcov.timetable.fleet.Turn;
import io.linkcov.timetable.punctuality.PunctualVisits;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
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
    Map<Plan, GivenFeed> feeds = new EnumMap<>(Plan.class);
    feed.ifPresent(one -> feeds.put(Plan.CURRENT, one.given()));
    draft.ifPresent(one -> feeds.put(Plan.DRAFT, one.given()));
    Trials trials =
        Trials.run(context.cluster(), new Trials.Request(run, settings, routes, feeds), output);
    Comparison all = trials.comparison();
    if (!all.plans().contains(Plan.CURRENT)) {
      throw new UserError(
          feed.map(
                  one ->
                      "No trip of "
                          + one.given().feed().name()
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
                    one.write(out, all.proposedFeed().orElseThrow().retimed());
                  }

                  return zip;
                }));
    List<String> warnings = ProposalWarnings.of(trials, feeds.values());
    warnings.forEach(warning -> context.terminal().warn(Text.printable(warning)));

    Path page =
        new ProposalReport(storage, output)
            .write(
                About.of(run.manifest()).with(settings.onTime()),
                settings.scheduling(),
                trials,
                warnings);
    folder.install();
    printCosts(all);
    printPunctuality(all);
    for (DayOutcome.LeftAlone reason : DayOutcome.LeftAlone.values()) {
      List<String> days =
          all.days().stream()
              .filter(day -> day.leftAlone() == reason)
              .map(day -> day.pattern().describe() + " (" + day.dayType() + ")")
              .distinct()
              .toList();
      if (!days.isEmpty()) {
        context
            .terminal()
            .print("Left alone, for %s: %s.%n", reason.words, Text.printable(Text.some(days, 2)));
      }
    }
    context.terminal().print("  Report  %s", folder.show(page));
    context.terminal().print("  Times   %s", folder.show(new Path(output, ProposalFiles.CSV)));
    feed.ifPresent(
        one ->
            context
                .terminal()
                .print("  Feed    %s, from %s", folder.show(zip), one.given().feed().name()));
  }

  private void printCosts(Comparison all) {
    TextTable table =
        new TextTable(
            "day type",
            "timetable",
            "peak buses",
            "more than now",
            "running hours",
            "layover hours");
    for (Comparison.Cost cost : Comparison.costs(all.needs())) {
      Fleet fleet = cost.fleet();
      table.add(
          cost.dayType(),
          cost.plan().id(),
          fleet.peakBuses(),
          cost.plan() == Plan.CURRENT ? "" : fleet.peakBuses() - cost.current().peakBuses(),
          Text.format("%,.1f", fleet.runningHours()),
          Text.format("%,.1f", fleet.layoverHours()));
    }
    context
        .terminal()
        .print(
            "The proposal gives new times to %,d of %s. What a day needs:%n%n%s",
            all.days().stream().mapToInt(DayOutcome::changed).sum(),
            Text.count(
                all.days().stream().mapToInt(day -> day.of(Plan.CURRENT).work().size()).sum(),
                "scheduled trip"),
            table.toString().indent(2));
  }

  private void printPunctuality(Comparison all) {
    boolean blocks = all.plans().stream().anyMatch(plan -> !all.turns(plan).isEmpty());
    TextTable table =
        new TextTable(
            Arrays.copyOf(
                new String[] {"timetable", "early", "on time", "late", "short turns"},
                blocks ? 5 : 4));
    BiConsumer<Function<DayOutcome, PunctualVisits>, List<String>> add =
        (part, texts) -> {
          PunctualVisits visits =
              all.days().stream().map(part).reduce(PunctualVisits.NONE, PunctualVisits::plus);
          DoubleFunction<String> share =
              some -> visits.count() == 0 ? "" : Text.format("%.1f%%", 100 * some / visits.count());
          table.add(
              texts.get(0),
              share.apply(visits.early()),
              share.apply(visits.onTime()),
              share.apply(visits.late()),
              texts.get(1));
        };
    add.accept(DayOutcome::measured, List.of("current, as measured", ""));
    all.plans()
        .forEach(
            plan ->
                add.accept(
                    day -> day.of(plan).visits(),
                    List.of(plan.id() + ", predicted", shortTurns(all, plan))));
    context.terminal().print("At all timing points:%n%n%s", table.toString().indent(2));
  }

  private static String shortTurns(Comparison all, Plan plan) {
    List<Turn> turns = all.shortTurns(plan);
    return all.turns(plan).isEmpty()
        ? ""
        : Text.format("%,d of %,d", turns.size(), all.turns(plan).size())
            + (turns.isEmpty()
                ? ""
                : Text.format(
                    ", by a median of %.1f min and at most %.1f",
                    turns.get(turns.size() / 2).shortBy() / 60, turns.get(0).shortBy() / 60));
  }
}
