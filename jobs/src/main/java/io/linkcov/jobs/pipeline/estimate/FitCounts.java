package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.pipeline.fit.FitStatus;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Alarm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How many of a run's fits ended each way, under the names that a manifest gives those counts. */
record FitCounts(Map<String, Long> counts) {
  /** Under this share of converged fits, something is wrong with the run and not with a route. */
  private static final double USUALLY_CONVERGED = 0.9;

  /** Takes each fit's {@code status}. */
  static FitCounts of(List<String> statuses) {
    Map<String, Long> byStatus =
        statuses.stream().collect(Collectors.groupingBy(status -> status, Collectors.counting()));
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("fits", byStatus.values().stream().mapToLong(fits -> fits).sum());
    for (FitStatus status : FitStatus.values()) {
      counts.put("fits_" + status.id(), byStatus.getOrDefault(status.id(), 0L));
    }
    return new FitCounts(counts);
  }

  List<Alarm> alarms() {
    long failed = counts.getOrDefault("fits_failed", 0L);
    long converged = counts.getOrDefault("fits_converged", 0L);
    long fitted = converged + counts.getOrDefault("fits_not_converged", 0L);
    List<Alarm> alarms = new ArrayList<>();
    if (failed > 0) {
      alarms.add(
          new Alarm(
              Alarm.FAILED_FITS,
              Text.count(failed, "fit") + " failed. The reasons are in the fits table."));
    }
    if (fitted == 0) {
      alarms.add(
          new Alarm(
              Alarm.NO_FITS,
              "Nothing was fitted. Give more days of logs, or lower fits.min-trips."));
    } else if (converged < USUALLY_CONVERGED * fitted) {
      alarms.add(
          new Alarm(
              Alarm.UNCONVERGED_FITS,
              Text.format(
                  "Only %,d of %s converged. The fits table says why.",
                  converged, Text.count(fitted, "fit"))));
    }
    return alarms;
  }
}
