package io.linkcov.jobs.output.report.city;

import static java.util.stream.Collectors.groupingBy;

import io.linkcov.jobs.output.report.route.FitFacts;
import io.linkcov.jobs.output.report.route.Highlights;
import io.linkcov.jobs.output.report.route.Highlights.FarPair;
import io.linkcov.jobs.output.report.route.Highlights.Journey;
import io.linkcov.jobs.output.report.route.Outline;
import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.output.report.site.Rounded;
import io.linkcov.jobs.pipeline.fit.FitStatus;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.notice.Notices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The city page's data. Its size follows the number of routes, and not that of fits or links. */
public record City(
    About about,
    Map<String, Long> counts,
    List<String> alarms,
    Rules rules,
    List<Route> routes,
    List<Journey> journeys,
    List<FarPair> farPairs,
    List<Highlights.Allowance> tight,
    List<Highlights.Allowance> slack,
    List<String> maps,
    boolean hasSpread,
    List<Trouble> troubles,
    Map<String, Long> troubleCounts,
    long rowsOfOtherDates,
    List<Dirt> notices) {
  private static final int MOST_TROUBLES = 500;

  /** The worst first. */
  private static final List<String> TROUBLES =
      List.of(FitStatus.FAILED.id(), FitStatus.NOT_CONVERGED.id(), FitStatus.TOO_FEW_TRIPS.id());

  /** What a finding needs to be listed, for the page to say. */
  record Rules(int farLinks, int minTrips, double minChance, double minSize, int perRoute) {}

  /**
   * One route's line.
   *
   * @param view the one with most trips, which its link opens
   * @param termini those of all its patterns
   * @param fits those that had enough trips
   * @param wider whether some fit is surely wider than independent links would be
   * @param seconds the running time of its view with most trips, which gives the spread too
   */
  record Route(
      View.Title view,
      String from,
      String to,
      List<String> termini,
      long patterns,
      int trips,
      long fits,
      long converged,
      boolean wider,
      @Nullable Number seconds,
      @Nullable Number spread,
      @Nullable Number visits,
      @Nullable Number onTime) {}

  record Trouble(View.Title view, FitFacts fit) {}

  record Dirt(
      String code,
      String severity,
      String unit,
      long count,
      String description,
      List<String> examples) {}

  public static City of(
      Manifest manifest,
      Outline outline,
      List<Highlights> found,
      List<String> maps,
      boolean hasSpread,
      Notices notices) {
    Map<String, List<Highlights>> byRoute = found.stream().collect(groupingBy(Highlights::route));
    List<Route> routes = new ArrayList<>();
    List<Journey> journeys = new ArrayList<>();
    List<FarPair> pairs = new ArrayList<>();
    // No route fills a list alone, unless the city has few others.
    int perRoute = Math.max(2, Highlights.HEADLINES / Math.max(1, outline.routes().size()) + 1);
    outline
        .routes()
        .forEach(
            (route, views) -> {
              List<Highlights> own = byRoute.getOrDefault(route, List.of());
              List<Journey> widest =
                  widest(own.stream().flatMap(h -> h.journeys().stream()).toList(), perRoute);
              List<FarPair> strongest =
                  Highlights.strongest(
                      own.stream().flatMap(h -> h.farPairs().stream()).toList(), perRoute);
              journeys.addAll(widest);
              pairs.addAll(strongest);
              routes.add(route(views, own.stream().map(Highlights::service).toList(), widest));
            });
    List<Trouble> troubles = troubles(outline);
    return new City(
        outline.about(),
        manifest.counts(),
        manifest.alarms().stream().map(Alarm::message).toList(),
        new Rules(
            Highlights.FAR_LINKS,
            Highlights.MIN_TRIPS,
            Highlights.MIN_CHANCE,
            Highlights.MIN_SIZE,
            perRoute),
        routes,
        widest(journeys, Highlights.HEADLINES),
        Highlights.strongest(pairs, Highlights.HEADLINES),
        headlines(
            found.stream().flatMap(h -> h.tight().stream()),
            Highlights.Allowance.TIGHTEST_FIRST,
            perRoute),
        headlines(
            found.stream().flatMap(h -> h.slack().stream()),
            Highlights.Allowance.SLACKEST_FIRST,
            perRoute),
        maps,
        hasSpread,
        troubles.stream().limit(MOST_TROUBLES).toList(),
        troubles.stream()
            .collect(
                groupingBy(trouble -> trouble.fit.status(), TreeMap::new, Collectors.counting())),
        notices.rowsOfOtherDates(),
        notices.totals().stream()
            .filter(notice -> !Notices.OTHER_DATES.contains(notice.code()))
            .map(City::dirt)
            .toList());
  }

  private static List<Journey> widest(List<Journey> journeys, int most) {
    return journeys.stream()
        .filter(journey -> journey.wideningLo() > 1)
        .sorted(Journey.WEIGHTIEST_FIRST)
        .limit(most)
        .toList();
  }

  private static List<Highlights.Allowance> headlines(
      Stream<Highlights.Allowance> all, Comparator<Highlights.Allowance> order, int perRoute) {
    Map<String, Integer> places = new HashMap<>();
    return all.sorted(order.thenComparing(allowance -> allowance.view().id()))
        .filter(allowance -> places.merge(allowance.view().route(), 1, Integer::sum) <= perRoute)
        .limit(Highlights.HEADLINES)
        .toList();
  }

  private static Route route(
      List<View> views, List<Highlights.Service> services, List<Journey> widest) {
    List<FitFacts> fits = views.stream().flatMap(view -> view.fits().stream()).toList();
    List<View.Title> titles = views.stream().map(View::title).toList();

    Optional<Highlights.Service> busiest =
        services.stream()
            .filter(service -> !Double.isNaN(service.seconds()))
            .max(
                Comparator.comparingInt(Highlights.Service::trips)
                    .thenComparing(service -> service.view().id()));
    View.Title shown =
        busiest
            .map(Highlights.Service::view)
            .or(() -> titles.stream().filter(View.Title::fitted).findFirst())
            .orElse(titles.get(0));
    return new Route(
        shown,
        busiest.map(Highlights.Service::from).orElse(shown.from()),
        busiest.map(Highlights.Service::to).orElse(shown.to()),
        titles.stream().flatMap(title -> Stream.of(title.from(), title.to())).distinct().toList(),
        titles.stream()
            .map(title -> List.of(title.direction(), title.pattern()))
            .distinct()
            .count(),
        fits.stream().mapToInt(FitFacts::ownTrips).sum(),
        fits.stream().filter(fit -> !fit.status().equals(FitStatus.TOO_FEW_TRIPS.id())).count(),
        fits.stream().filter(FitFacts::converged).count(),
        !widest.isEmpty(),
        Rounded.of(busiest.map(Highlights.Service::seconds).orElse(null), 0),
        Rounded.of(busiest.map(Highlights.Service::spread).orElse(null), 0),
        Rounded.of(services.stream().mapToDouble(Highlights.Service::visits).sum(), 0),
        Rounded.of(services.stream().mapToDouble(Highlights.Service::onTime).sum(), 1));
  }

  private static List<Trouble> troubles(Outline outline) {
    return outline.views().stream()
        .flatMap(view -> view.fits().stream().map(fit -> new Trouble(view.title(), fit)))
        // A period with only borrowed trips has no service.
        .filter(trouble -> !trouble.fit.converged() && trouble.fit.ownTrips() > 0)
        .sorted(Comparator.comparingInt(trouble -> TROUBLES.indexOf(trouble.fit.status())))
        .toList();
  }

  private static Dirt dirt(Notice notice) {
    return new Dirt(
        notice.code().code(),
        notice.code().severity().name().toLowerCase(Locale.ROOT),
        notice.code().unit().name().toLowerCase(Locale.ROOT),
        notice.count(),
        notice.code().describe(notice.count()),
        notice.examples().stream().map(Notice.Example::withoutFolder).toList());
  }
}
