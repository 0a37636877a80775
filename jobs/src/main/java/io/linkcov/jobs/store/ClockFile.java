package io.linkcov.jobs.store;

import io.linkcov.jobs.storage.Json;
import io.linkcov.timing.Paces;
import io.linkcov.timing.StopClock;
import io.linkcov.timing.StreetLink;
import io.linkcov.timing.TimeErrors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * A run's {@code _stop-clock.json}: how its positions became times at stops. Forecasts time new
 * positions alike, and so learn nothing from those that come later.
 *
 * @param biases as {@link TimeErrors} has them
 */
public record ClockFile(List<Link> links, double[] biases) {
  /** One street link's {@link Paces}. */
  public record Link(String from, String to, double[] seconds) {}

  private static Path of(Run run) {
    return new Path(run.folder(), "_stop-clock.json");
  }

  public static void write(Run run, StopClock clock) {
    List<Link> links =
        clock.paces().seconds().entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(link -> new Link(link.getKey().from(), link.getKey().to(), link.getValue()))
            .toList();
    run.storage().replace(of(run), Json.compact(new ClockFile(links, clock.errors().biases())));
  }

  /** A run of stop logs has none, and gives that of a usual city. */
  public static StopClock read(Run run) {
    return Json.read(run.storage(), of(run), ClockFile.class)
        .map(
            file ->
                new StopClock(
                    new Paces(
                        file.links.stream()
                            .collect(
                                Collectors.toMap(
                                    link -> new StreetLink(link.from, link.to), Link::seconds))),
                    new TimeErrors(Map.of(), TimeErrors.NONE.cityRate(), file.biases)))
        .orElse(StopClock.NONE);
  }

  public static void copy(Run from, Run to) {
    from.storage().readText(of(from)).ifPresent(text -> to.storage().replace(of(to), text));
  }
}
