package io.linkcov.jobs.output.report.proposal;

import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.timetable.Trials;
import io.linkcov.timetable.comparison.Band;
import io.linkcov.timetable.comparison.Comparison;
import io.linkcov.timetable.comparison.DayOutcome;
import io.linkcov.timetable.comparison.PatternProposal;
import io.linkcov.timetable.comparison.Plan;
import io.linkcov.timetable.fleet.Fleet;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The page of {@code timetable}. */
public final class ProposalReport {
  /** The page lists so many turns of each timetable. The table has all. */
  private static final int MOST_TURNS = 100;

  /** What the timetables bring on some patterns and day types together. */
  record Sum(PunctualVisits measured, Map<String, PunctualVisits> plans, int trips, int changed) {
    static Sum of(List<DayOutcome> days, List<Plan> plans) {
      return new Sum(
          days.stream().map(DayOutcome::measured).reduce(PunctualVisits.NONE, PunctualVisits::plus),
          byPlan(
              plans,
              plan ->
                  days.stream()
                      .map(day -> day.of(plan).visits())
                      .reduce(PunctualVisits.NONE, PunctualVisits::plus)),
          days.stream().mapToInt(day -> day.of(Plan.CURRENT).work().size()).sum(),
          days.stream().mapToInt(DayOutcome::changed).sum());
    }
  }

  record Cost(String plan, String dayType, Fleet fleet, Fleet current) {
    static List<Cost> of(List<Comparison.Need> needs) {
      return Comparison.costs(needs).stream()
          .map(cost -> new Cost(cost.plan().id(), cost.dayType(), cost.fleet(), cost.current()))
          .toList();
    }
  }

  /** Its file holds its days. */
  record Route(String route, String file, String from, String to, Sum sum, List<Cost> costs) {}

  record Day(
      String direction,
      int pattern,
      String dayType,
      List<String> stops,
      int seen,
      int dates,
      @Nullable String leftAlone,
      Sum sum,
      Map<String, List<Band>> bands) {}

  record ShortTurn(
      String dayType, String block, String route, String trip, int end, int layover, long lacks) {}

  /**
   * Of all turns in a timetable's blocks, how many are short, and the seconds that their median
   * lacks.
   */
  record Turns(int all, int tooShort, long median, List<ShortTurn> worst) {}

  record Content(
      About about,
      Sum sum,
      List<Cost> costs,
      List<Route> routes,
      SchedulingRules rules,
      int fewestTrips,
      List<String> warnings,
      Map<String, Turns> turns) {}

  private final Site site;

  public ProposalReport(Storage storage, Path output) {
    site = new Site(storage, new Path(output, "report"));
  }

  /** Returns the page to open. */
  public Path write(About about, SchedulingRules rules, Trials trials, List<String> warnings) {
    Comparison all = trials.comparison();
    List<Plan> plans = all.plans();
    Map<String, List<Comparison.Need>> needs =
        all.needs().stream().collect(Collectors.groupingBy(Comparison.Need::route));
    List<Route> routes = new ArrayList<>();
    all.days().stream()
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
                      route,
                      file,
                      stops.get(0),
                      stops.get(stops.size() - 1),
                      Sum.of(days, plans),
                      Cost.of(needs.getOrDefault(route, List.of()))));
            });
    site.writeData(
        "timetable",
        new Content(
            about,
            Sum.of(all.days(), plans),
            Cost.of(all.needs()),
            routes,
            rules,
            PatternProposal.FEWEST_TRIPS,
            warnings,
            byPlan(
                plans.stream().filter(plan -> !all.turns(plan).isEmpty()).toList(),
                plan -> turns(all, plan))));
    site.writePages("timetable.html");
    return site.index();
  }

  private static <T> Map<String, T> byPlan(List<Plan> plans, Function<Plan, T> value) {
    Map<String, T> values = new LinkedHashMap<>();
    plans.forEach(plan -> values.put(plan.id(), value.apply(plan)));
    return values;
  }

  private static Day day(DayOutcome day, StopPattern pattern, List<Plan> plans) {
    DayOutcome.LeftAlone reason = day.leftAlone();
    return new Day(
        pattern.id().direction(),
        pattern.id().number(),
        day.dayType(),
        View.stopNames(pattern),
        day.seen(),
        day.dates(),
        reason == null ? null : reason.name().toLowerCase(Locale.ROOT),
        Sum.of(List.of(day), plans),
        byPlan(plans, plan -> day.of(plan).bands()));
  }

  private static Turns turns(Comparison all, Plan plan) {
    List<ShortTurn> turns =
        all.shortTurns(plan).stream()
            .map(
                turn ->
                    new ShortTurn(
                        turn.dayType(),
                        turn.block(),
                        turn.trip().route(),
                        turn.trip().tripId(),
                        turn.trip().end(),
                        turn.layover(),
                        (long) Math.ceil(turn.shortBy())))
            .toList();
    return new Turns(
        all.turns(plan).size(),
        turns.size(),
        turns.isEmpty() ? 0 : turns.get(turns.size() / 2).lacks,
        turns.stream().limit(MOST_TURNS).toList());
  }
}
