package io.linkcov.analysis.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.Forecaster;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Scenes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.conditional.ImputedLink;
import io.linkcov.analysis.journey.JourneyMixture;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.journey.TripDraws;
import io.linkcov.analysis.traffic.Surprises;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Symmetric;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** What must hold between the figures of one model, whatever the route. */
class PeriodModelProperties {
  /** Skewed times with a rush of any size, skipped stops and a donor, from 07:00 to 10:00. */
  private static List<DatedTrip> route(int links, int days, int perDay, RandomStream random) {
    double rush = 40 * random.uniform();
    double shared = 0.3 * random.uniform();
    double skip = 0.3 * random.uniform();
    Supplier<double[]> times = Scenes.skewed(Logs.normal(links, (a, b) -> shared, random));
    return IntStream.range(0, days * perDay * 3 / 2)
        .mapToObj(
            trip -> {
              double hour = 7 + 3 * random.uniform();
              Observation log =
                  Logs.skipping(
                      Arrays.stream(times.get())
                          .map(x -> x + rush * Math.exp(-4 * Math.pow(hour - 8, 2)))
                          .toArray(),
                      1,
                      links,
                      skip,
                      random);
              return Fitted.trip(
                  "morning", trip % days, hour, trip < days * perDay ? log : log.borrowedFrom("2"));
            })
        .toList();
  }

  private static Set<Integer> halfHour(int from) {
    return IntStream.range(from, from + 30).boxed().collect(Collectors.toSet());
  }

  private static Fitted anyRoute(long seed) {
    Random size = new Random(seed);
    int links = 1 + size.nextInt(8);
    return Fitted.of(
            links,
            route(links, 1 + size.nextInt(6), 3 + size.nextInt(30), RandomStream.of(seed)),
            50)
        .get("morning");
  }

  @Property(seed = "1", tries = 40)
  void aPeriodsJourneyIsTheMixtureOfItsHalfHours(@ForAll long seed) {
    Fitted fit = anyRoute(seed);
    JourneyModel journeys = fit.model().journeys();
    int links = journeys.links();
    int first = 1 + Math.floorMod(seed, links);
    TravelTime period = JourneyTimes.of(journeys).between(first, links);
    Map<Integer, Long> trips =
        Arrays.stream(fit.model().context().minutes())
            .boxed()
            .collect(Collectors.groupingBy(minute -> minute / 30 * 30, Collectors.counting()));
    ToDoubleFunction<ToDoubleFunction<TravelTime>> mixed =
        figure ->
            trips.entrySet().stream()
                    .mapToDouble(
                        half ->
                            half.getValue()
                                * figure.applyAsDouble(
                                    JourneyTimes.of(journeys.starting(halfHour(half.getKey())))
                                        .between(first, links)))
                    .sum()
                / fit.own().size();

    assertThat(mixed.applyAsDouble(TravelTime::mean)).isCloseTo(period.mean(), within(1e-6));
    assertThat(
            mixed.applyAsDouble(
                time -> Math.pow(time.sd(), 2) + Math.pow(time.mean() - period.mean(), 2)))
        .isCloseTo(Math.pow(period.sd(), 2), within(1e-4));
    for (double share : new double[] {0.05, 0.5, 0.85, 0.95}) {
      assertThat(mixed.applyAsDouble(time -> time.shareWithin(period.quantile(share))))
          .isCloseTo(share, within(0.005));
    }
    assertThat(
            IntStream.range(first - 1, links)
                .mapToDouble(link -> fit.estimates().link(link).mean())
                .sum())
        .isCloseTo(period.mean(), within(1e-6));
  }

  @Property(seed = "2", tries = 40)
  void aForecastFromTheFirstStopHasTheJourneysVarianceLessTheClocks(@ForAll long seed) {
    PeriodModel model = anyRoute(seed).model();
    double forecast =
        Forecaster.of(model).forecast(LocalTime.of(8, 0), List.of()).through(model.links()).sd();
    assertThat(Math.sqrt(forecast * forecast + Symmetric.total(Start.covariance(model.starts()))))
        .isCloseTo(model.journeys().between(0, model.links()).sd(), within(1e-6));
  }

  @Property(seed = "3", tries = 40)
  void imputedLinksAddUpToTheirSpans(@ForAll long seed) {
    List<DatedTrip> trips = route(5, 2, 15, RandomStream.of(seed));
    List<Observation> logged = trips.stream().map(DatedTrip::observation).toList();
    FitContext context = new PatternModel(5, trips, true).contexts(true).get(0).orElseThrow();
    Posterior posterior = context.start(LinkModel.of(5).withLength(1, 5, 16), logged).run();
    assertThat(
            PeriodModel.of(context, posterior, logged).imputed(posterior).stream()
                .mapToDouble(ImputedLink::seconds)
                .sum())
        .isCloseTo(
            logged.subList(0, 30).stream()
                .flatMap(trip -> trip.spans().stream())
                .filter(Span::ragged)
                .mapToDouble(Span::seconds)
                .sum(),
            within(1e-6));
  }

  @Example
  void drawnTripsHaveTheModelsPercentiles() {
    PeriodModel model =
        Fitted.of(6, route(6, 10, 60, RandomStream.of(4)), 100).get("morning").model();
    Start start =
        model.starts().stream().filter(at -> at.minute() == 480).findFirst().orElseThrow();
    double[] trips =
        model.draws().residuals(10_000, RandomStream.of(5)).stream()
            .mapToDouble(
                trip ->
                    StatUtils.sum(start.means()) + start.spread() * StatUtils.sum(trip.seconds()))
            .toArray();
    JourneyMixture journey = model.journeys().starting(Set.of(480)).between(0, 6);
    for (double share : new double[] {0.05, 0.5, 0.95}) {
      // 600 trips give a share of 0.5 to within 0.02.
      assertThat(
              Arrays.stream(trips).filter(trip -> trip <= journey.quantile(share)).count()
                  / 10_000.0)
          .isCloseTo(share, within(0.08 * Math.sqrt(share * (1 - share))));
    }
  }

  @Example
  void drawnLinksHaveTheSkewOfTheRealOnes() {
    RandomStream random = RandomStream.of(7);
    List<Observation> real =
        Logs.trips(600, Scenes.skewed(Logs.normal(4, (a, b) -> 0.3, random)), 0, random);
    TripDraws draws =
        Fitted.of(
                4,
                IntStream.range(0, 600)
                    .mapToObj(i -> Fitted.trip("morning", i % 10, 7 + i / 200.0, real.get(i)))
                    .toList(),
                100)
            .get("morning")
            .model()
            .draws();
    double skew =
        new Skewness()
            .evaluate(real.stream().mapToDouble(trip -> trip.spans().get(2).seconds()).toArray());
    assertThat(skew).isGreaterThan(1);
    assertThat(
            new Skewness()
                .evaluate(
                    draws.residuals(20_000, random).stream()
                        .mapToDouble(trip -> trip.seconds()[2])
                        .toArray()))
        .isCloseTo(skew, within(0.15));
  }

  /** The weights of the buses ahead are learned on the one, and used on the other. */
  @Example
  void aTrainingSurpriseHasTheScaleOfALiveOne() {
    List<DatedTrip> trips = route(6, 5, 40, RandomStream.of(6));
    Clock clock = new Clock(6, trips);
    double[] surprises =
        Surprises.of(clock, List.<int[]>of(IntStream.range(0, trips.size()).toArray()), true);
    RouteModel live =
        RouteModel.alone(
            Forecaster.of(Fitted.of(6, trips, 200).get("morning").model()),
            List.of("A", "B", "C", "D", "E", "F", "G"));
    SimpleRegression line = new SimpleRegression();
    for (int trip = 0; trip < 200; trip++) {
      for (Span span : trips.get(trip).spans()) {
        if (!span.ragged()) {
          line.addData(
              surprises[6 * trip + span.firstLink() - 1],
              live.surprise(
                  trips.get(trip).start().toLocalTime(), span.firstLink(), span.seconds()));
        }
      }
    }
    assertThat(line.getSlope()).isCloseTo(1, within(0.06));
    assertThat(line.getR()).isGreaterThan(0.95);
  }
}
