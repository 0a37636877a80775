package io.linkcov.jobs.forecast;

import io.linkcov.analysis.RouteModel;
import io.linkcov.analysis.Traffic;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.forecasts.StreetIndex;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Brings each pattern the surprises of all buses in the input that have finished its street links.
 */
final class BusesAhead {
  /** Some buses on links of one fit, in flat arrays. */
  private record Driven(int[] links, int[] starts, double[] seconds, long[] finished)
      implements Serializable {
    static Driven of(List<StreetIndex.Finished> all) {
      return new Driven(
          all.stream().mapToInt(StreetIndex.Finished::link).toArray(),
          all.stream().mapToInt(bus -> bus.start().toSecondOfDay()).toArray(),
          all.stream().mapToDouble(StreetIndex.Finished::seconds).toArray(),
          all.stream().mapToLong(StreetIndex.Finished::finished).toArray());
    }
  }

  /** Some buses on one street link: when each finished it, and by how many sds it was slow. */
  record Surprises(List<String> street, long[] finished, double[] sizes) implements Serializable {}

  private BusesAhead() {}

  /** For the patterns of the given routes. */
  static JavaPairRDD<PatternId, Surprises> of(
      JavaRDD<Trip> trips,
      JavaPairRDD<FitKey, StoredFit> fits,
      Broadcast<StreetIndex> index,
      Set<String> routes,
      int partitions) {
    return trips
        .flatMapToPair(
            trip ->
                index.value().finishedBy(trip).stream()
                    .collect(Collectors.groupingBy(StreetIndex.Finished::fit))
                    .entrySet()
                    .stream()
                    .map(fit -> new Tuple2<>(fit.getKey(), Driven.of(fit.getValue())))
                    .iterator())
        .cogroup(fits, partitions)
        .flatMap(
            fit -> {
              List<Surprises> all = new ArrayList<>();
              fit._2()._2().forEach(model -> all.addAll(surprises(model, fit._2()._1())));
              return all.iterator();
            })
        .flatMapToPair(
            street ->
                index.value().driving(street.street, routes).stream()
                    .map(pattern -> new Tuple2<>(pattern, street))
                    .iterator());
  }

  private static List<Surprises> surprises(StoredFit fit, Iterable<Driven> buses) {
    RouteModel model = fit.comparison().model();
    int links = fit.comparison().links();
    List<LongStream.Builder> finished = Stream.generate(LongStream::builder).limit(links).toList();
    List<DoubleStream.Builder> sizes = Stream.generate(DoubleStream::builder).limit(links).toList();
    for (Driven bus : buses) {
      for (int i = 0; i < bus.links.length; i++) {
        finished.get(bus.links[i] - 1).add(bus.finished[i]);
        sizes
            .get(bus.links[i] - 1)
            .add(
                model.surprise(
                    LocalTime.ofSecondOfDay(bus.starts[i]), bus.links[i], bus.seconds[i]));
      }
    }
    return IntStream.range(0, links)
        .filter(link -> fit.basis().get(link) != Provenance.NOTHING)
        .mapToObj(
            link ->
                new Surprises(
                    model.streetLink(link + 1),
                    finished.get(link).build().toArray(),
                    sizes.get(link).build().toArray()))
        .filter(street -> street.sizes.length > 0)
        .toList();
  }

  /** Feeds them in by time, which is quickest. Any order gives the same numbers. */
  static Traffic traffic(Iterable<Surprises> streets) {
    record Bus(List<String> street, long finished, double size) {}
    List<Bus> buses = new ArrayList<>();
    for (Surprises street : streets) {
      for (int i = 0; i < street.sizes.length; i++) {
        buses.add(new Bus(street.street, street.finished[i], street.sizes[i]));
      }
    }
    buses.sort(Comparator.comparingLong(Bus::finished));
    Traffic traffic = Traffic.keepingAll();
    buses.forEach(bus -> traffic.add(bus.street, Instant.ofEpochMilli(bus.finished), bus.size));
    return traffic;
  }
}
