package io.linkcov.jobs.store;

import io.linkcov.jobs.settings.Overrides;
import io.linkcov.jobs.settings.Settings;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A run's {@code manifest.json}.
 *
 * @param state {@link #PREPARED}, or {@link #COMPLETE} once all its tables are written
 * @param signature stands for the visits and settings that it was prepared from
 * @param nextSource log files that the store takes in later get this number or a higher one
 * @param routes those that were asked for, or none for all
 * @param timings in seconds
 */
public record Manifest(
    String runId,
    String state,
    String version,
    String created,
    String signature,
    int nextSource,
    long seed,
    List<String> inputs,
    List<String> routes,
    Dates dates,
    Map<String, Long> counts,
    Map<String, Long> notices,
    Map<String, Double> timings,
    List<Alarm> alarms,
    Map<String, Object> settings) {
  public static final String PREPARED = "prepared";
  public static final String COMPLETE = "complete";

  /** The first and last service dates with trips, and each date's trips. */
  public record Dates(String from, String to, Map<String, Long> trips) {}

  public static String productVersion() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  public boolean complete() {
    return state.equals(COMPLETE);
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** The same observations, as a new run that is yet to be fitted. */
  public Manifest preparedAgain(String id) {
    List<Alarm> ofLogs = alarms.stream().filter(alarm -> !alarm.aboutFits()).toList();
    return new Manifest(
        id,
        PREPARED,
        version,
        Instant.now().toString(),
        signature,
        nextSource,
        seed,
        inputs,
        routes,
        dates,
        counts,
        notices,
        timings,
        ofLogs,
        settings);
  }

  /** With the settings that its fits are to use. */
  public Manifest withSettings(Settings used) {
    return new Manifest(
        runId,
        state,
        version,
        created,
        signature,
        nextSource,
        used.fits().seed(),
        inputs,
        routes,
        dates,
        counts,
        notices,
        timings,
        alarms,
        used.recorded());
  }

  /** With what the estimate adds. */
  public Manifest completed(
      Collection<String> fitted,
      Map<String, Long> moreCounts,
      double seconds,
      List<Alarm> moreAlarms) {
    Map<String, Long> allCounts = new LinkedHashMap<>(counts);
    allCounts.putAll(moreCounts);
    Map<String, Double> allTimings = new LinkedHashMap<>(timings);
    allTimings.put("estimate", seconds);
    return new Manifest(
        runId,
        COMPLETE,
        version,
        created,
        signature,
        nextSource,
        seed,
        inputs,
        List.copyOf(fitted),
        dates,
        allCounts,
        notices,
        allTimings,
        Stream.concat(alarms.stream(), moreAlarms.stream()).toList(),
        settings);
  }

  /** The settings that it ran with. */
  public Settings toSettings() {
    return Settings.of(Overrides.recorded(settings), seed);
  }
}
