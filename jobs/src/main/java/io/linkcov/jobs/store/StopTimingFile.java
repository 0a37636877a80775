package io.linkcov.jobs.store;

import io.linkcov.gps.timing.Biases;
import io.linkcov.gps.timing.EndReports;
import io.linkcov.gps.timing.PaceProfiles;
import io.linkcov.gps.timing.StopTimeEstimator;
import io.linkcov.gps.timing.StreetLink;
import io.linkcov.gps.timing.TimeErrors;
import io.linkcov.jobs.platform.storage.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * A run's {@code _stop-clock.json}: how its positions became times at stops. Forecasts time new
 * positions alike, and so learn nothing from those that come later.
 *
 * @param paces and the next two as {@link PaceProfiles} has them
 * @param biases and {@code usualBiases} as {@link Biases} has them
 */
public record StopTimingFile(
    List<Link> paces, double cityPace, EndReports ends, List<Link> biases, double[] usualBiases) {
  /** One street link's figures. */
  public record Link(String from, String to, double[] values) {}

  private static Path of(Run run) {
    return new Path(run.folder(), "_stop-clock.json");
  }

  public static void write(Run run, StopTimeEstimator estimator) {
    Biases biases = estimator.errors().biases();
    run.storage()
        .replace(
            of(run),
            Json.compact(
                new StopTimingFile(
                    listed(estimator.paces().seconds(), cells -> cells),
                    estimator.paces().cityPace(),
                    estimator.paces().ends(),
                    listed(biases.ofStops(), bias -> new double[] {bias}),
                    biases.ofKinds())));
  }

  private static <T> List<Link> listed(Map<StreetLink, T> links, Function<T, double[]> values) {
    return links.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(
            link ->
                new Link(link.getKey().from(), link.getKey().to(), values.apply(link.getValue())))
        .toList();
  }

  /**
   * A run of stop logs has none, and gives that of a usual city. Forecasts use no shifts, so no
   * rates are kept.
   */
  public static StopTimeEstimator read(Run run) {
    return Json.read(run.storage(), of(run), StopTimingFile.class)
        .map(
            file ->
                new StopTimeEstimator(
                    new PaceProfiles(mapped(file.paces, Link::values), file.cityPace, file.ends),
                    new TimeErrors(
                        Map.of(),
                        TimeErrors.NONE.cityRate(),
                        TimeErrors.NONE.factor(),
                        new Biases(mapped(file.biases, link -> link.values[0]), file.usualBiases))))
        .orElse(StopTimeEstimator.NONE);
  }

  private static <T> Map<StreetLink, T> mapped(List<Link> links, Function<Link, T> value) {
    return links.stream()
        .collect(Collectors.toMap(link -> new StreetLink(link.from, link.to), value));
  }

  public static void copy(Run from, Run to) {
    from.storage().readText(of(from)).ifPresent(text -> to.storage().replace(of(to), text));
  }
}
