package io.linkcov.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.model.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vectors;

/** What the buses ahead may do to a forecast, whatever is fed in. */
class TrafficProperties {
  private static final LocalTime EIGHT = LocalTime.of(8, 0);
  private static final Instant NOW = Instant.parse("2026-03-02T08:02:00Z");
  private static final List<Span> SEEN = List.of(Span.of(1, 110));

  /** About the weights that a real city gives. */
  private static final RouteModel ROUTE =
      RouteModel.of(
          Forecaster.of(
              Map.of(EIGHT, Vectors.dense(100, 100, 100)),
              Matrices.dense(3, 3, new double[] {100, 30, 10, 30, 100, 30, 10, 30, 100}),
              Vectors.dense(1, 1, 1)),
          List.of("a", "b", "c", "d"),
          Vectors.dense(
              0.1, 0.2, 0.3, 0.1, 0.7, 1.1, 0.1, 0.02, -0.1, 0.2, 0.02, 0.02, -0.1, -0.1, -0.1, 0.1,
              0.3, 0.2, 0.2),
          Vectors.dense(0, 0, 0));

  private record Bus(int link, double seconds, Instant finished) {}

  private static List<Bus> buses(int count, int fromSecond, int toSecond, Random random) {
    return Stream.generate(
            () ->
                new Bus(
                    1 + random.nextInt(3),
                    70 + random.nextInt(120),
                    NOW.plusSeconds(random.nextInt(fromSecond, toSecond + 1))))
        .limit(count)
        .toList();
  }

  private static Forecast forecast(List<Bus> buses) {
    Traffic traffic = Traffic.empty();
    buses.forEach(bus -> traffic.add(ROUTE, EIGHT, bus.link, bus.seconds, bus.finished));
    return traffic.forecast(ROUTE, EIGHT, SEEN, NOW);
  }

  private static List<Double> numbers(Forecast forecast) {
    return List.of(
        forecast.link(2).mean(),
        forecast.link(3).sd(),
        forecast.through(3).mean(),
        forecast.through(3).quantile(0.95));
  }

  @Property(seed = "1", tries = 200)
  void nothingLaterChangesADigitNorDoesTheOrderOfFeeding(@ForAll long seed) {
    Random random = new Random(seed);
    List<Bus> known = buses(1 + random.nextInt(60), -3000, 0, random);
    List<Bus> all = new ArrayList<>(known);
    all.addAll(buses(random.nextInt(60), 1, 3000, random));
    all.add(known.get(0));
    Collections.shuffle(all, random);

    assertThat(numbers(forecast(all))).isEqualTo(numbers(forecast(known)));
  }

  @Example
  void withOnlyItselfATripIsForecastAsBefore() {
    assertThat(numbers(forecast(List.of(new Bus(1, 110, NOW)))))
        .isEqualTo(numbers(ROUTE.forecaster().forecast(EIGHT, SEEN)));
  }

  private static List<Bus> everyFiveMinutes(double... seconds) {
    return IntStream.range(0, seconds.length)
        .mapToObj(i -> new Bus(3, seconds[i], NOW.minusSeconds(300L * (seconds.length - i))))
        .toList();
  }

  @Example
  void aJamSlowsAndWidensTheForecastButOneBrokenBusHardlyDoes() {
    TravelTime calm = forecast(everyFiveMinutes(100, 100, 100, 100, 100)).link(3);
    TravelTime broken = forecast(everyFiveMinutes(100, 100, 100, 100, 3000)).link(3);
    TravelTime jammed = forecast(everyFiveMinutes(150, 160, 150, 160, 150)).link(3);

    assertThat(broken.mean() - calm.mean()).isBetween(0.0, 3.0);
    assertThat(jammed.mean() - calm.mean()).isGreaterThan(12);
    assertThat(jammed.sd() / calm.sd()).isGreaterThan(1.4);
  }

  /** A jam that is sure enough counts in proportion to its size, and two odd buses do not. */
  @Example
  void aLongJamThatAllBusesOfTheHourMetComesThrough() {
    DoubleUnaryOperator added =
        jam ->
            forecast(everyFiveMinutes(DoubleStream.generate(() -> 100 + jam).limit(12).toArray()))
                    .link(3)
                    .mean()
                - forecast(List.of()).link(3).mean();

    assertThat(added.applyAsDouble(220) / 220).isGreaterThan(0.85 * added.applyAsDouble(20) / 20);
    assertThat(
            forecast(everyFiveMinutes(100, 100, 100, 3000, 3000)).link(3).mean()
                - forecast(List.of()).link(3).mean())
        .isLessThan(15);
  }

  @Example
  void aClockThatIsYearsAheadDoesNotPushOutTheRealBuses() {
    List<Bus> real = everyFiveMinutes(150, 160, 150);
    List<Bus> all = new ArrayList<>();
    IntStream.range(0, 128)
        .forEach(i -> all.add(new Bus(3, 100, NOW.plus(Duration.ofDays(900)).plusSeconds(i))));
    all.addAll(real);

    assertThat(numbers(forecast(all))).isEqualTo(numbers(forecast(real)));
  }

  @Example
  void threadsThatFeedAtOnceGiveTheSameNumbers() {
    List<Bus> buses = buses(300, -3000, 0, new Random(1));
    Traffic traffic = Traffic.empty();

    buses.parallelStream()
        .forEach(
            bus -> {
              traffic.add(ROUTE, EIGHT, bus.link, bus.seconds, bus.finished);
              assertThat(traffic.forecast(ROUTE, EIGHT, SEEN, NOW).through(3).mean()).isPositive();
            });

    assertThat(numbers(traffic.forecast(ROUTE, EIGHT, SEEN, NOW)))
        .isEqualTo(numbers(forecast(buses)));
  }
}
