package io.linkcov.jobs.output.report.proposal;

import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.timetable.DayOutcome;
import io.linkcov.jobs.timetable.Plan;
import io.linkcov.jobs.timetable.Trials;
import io.linkcov.jobs.timetable.Visits;
import io.linkcov.timetable.proposal.Band;
import io.linkcov.timetable.proposal.Blocks;
import io.linkcov.timetable.proposal.Proposal;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The page of {@code timetable}. */
public final class ProposalReport {
  /** The page lists so many layovers of each timetable. The table has all. */
  private static final int MOST_LAYOVERS = 100;

  /** One timetable's buses and hours in a week. */
  record Outlook(Visits visits, double hours) {}

  /** What the timetables bring on some patterns and day types together. */
  record Sum(Visits measured, Map<String, Outlook> plans, int trips, int changed) {
    static Sum of(List<DayOutcome> days, List<Plan> plans) {
      Map<String, Outlook> outlooks = new LinkedHashMap<>();
      plans.forEach(
          plan ->
              outlooks.put(
                  plan.id(),
                  new Outlook(
                      days.stream().map(day -> day.of(plan)).reduce(Visits.NONE, Visits::plus),
                      days.stream()
                          .mapToDouble(day -> day.hours().getOrDefault(plan, 0.0))
                          .sum())));
      return new Sum(
          days.stream().map(DayOutcome::measured).reduce(Visits.NONE, Visits::plus),
          outlooks,
          days.stream().mapToInt(DayOutcome::trips).sum(),
          days.stream().mapToInt(DayOutcome::changed).sum());
    }
  }

  /** Its file holds its days. */
  record Route(String route, String file, String from, String to, Sum sum) {}

  record Day(
      String direction,
      int pattern,
      String dayType,
      List<String> stops,
      int seen,
      Sum sum,
      List<Times> bands) {}

  record Times(
      int from,
      int to,
      List<Band.Leg> legs,
      @Nullable Double layover,
      int trips,
      boolean changed) {}

  record Layover(
      String plan,
      String dayType,
      String block,
      String route,
      String trip,
      int end,
      int layover,
      @Nullable Long needed) {}

  record Content(
      About about,
      Sum sum,
      List<Route> routes,
      int fewestTrips,
      List<String> warnings,
      boolean hasBlocks,
      Map<String, Long> shortBlocks,
      List<Layover> layovers) {}

  private final Site site;

  public ProposalReport(Storage storage, Path output) {
    site = new Site(storage, new Path(output, "report"));
  }

  /** Returns the page to open. */
  public Path write(About about, Trials trials, boolean hasBlocks, List<String> warnings) {

    List<Plan> plans = trials.plans();
    List<Route> routes = new ArrayList<>();
    trials.days().stream()
        .collect(
            Collectors.groupingBy(
                day -> day.pattern().routeId(), TreeMap::new, Collectors.toList()))
        .forEach(
            (route, days) -> {
              String file = "route-" + routes.size();
              List<Day> views =
                  days.stream()
                      .map(day -> day(day, trials.network().pattern(day.pattern()), plans))
                      .toList();
              site.writeData(file, views);
              List<String> stops = views.get(0).stops;
              routes.add(
                  new Route(
                      route, file, stops.get(0), stops.get(stops.size() - 1), Sum.of(days, plans)));
            });
    site.writeData(
        "timetable",
        new Content(
            about,
            Sum.of(trials.days(), plans),
            routes,
            Proposal.FEWEST_TRIPS,
            warnings,
            hasBlocks,
            plans.stream().collect(Collectors.toMap(Plan::id, trials::shortBlocks)),
            plans.stream().flatMap(plan -> layovers(trials, plan)).toList()));
    site.writePages("timetable.html");
    return site.index();
  }

  private static Day day(DayOutcome day, StopPattern pattern, List<Plan> plans) {
    return new Day(
        pattern.id().direction(),
        pattern.id().number(),
        day.dayType(),
        View.stopNames(pattern),
        day.seen(),
        Sum.of(List.of(day), plans),
        day.bands().stream()
            .map(
                band ->
                    new Times(
                        band.from(),
                        band.to(),
                        band.legs(),
                        Double.isNaN(band.layover()) ? null : band.layover(),
                        band.trips(),
                        band.changed()))
            .toList());
  }

  /** Those that lack most come first. */
  private static Stream<Layover> layovers(Trials trials, Plan plan) {
    return trials.shortLayovers().stream()
        .filter(found -> found.plan() == plan)
        .map(
            found -> {
              Blocks.Work trip = found.turn().trip();
              return new Layover(
                  plan.id(),
                  found.dayType(),
                  found.block(),
                  trip.route(),
                  trip.tripId(),
                  trip.end(),
                  found.turn().layover(),
                  Double.isNaN(trip.needed()) ? null : Math.round(trip.needed()));
            })
        .sorted(
            Comparator.comparingLong(
                one -> one.layover - Objects.requireNonNullElse(one.needed, 0L)))
        .limit(MOST_LAYOVERS);
  }
}
