package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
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
 * @param state {@link #PREPARED} or {@link #PREPARED_ASIDE}, and once all its tables are written
 *     {@link #COMPLETE} or {@link #ASIDE}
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

  /** Prepared for {@code --no-publish}, so that no other command goes on with it. */
  public static final String PREPARED_ASIDE = "prepared_aside";

  public static final String COMPLETE = "complete";

  /** Complete, but never the latest: that was asked for, or it lacks routes that the latest has. */
  public static final String ASIDE = "aside";

  /** The count of the routes whose results come from the run before. */
  public static final String ROUTES_CARRIED = "routes_carried";

  /** The first and last service dates with trips, and each date's trips. */
  public record Dates(String from, String to, Map<String, Long> trips) {}

  public static String productVersion() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  public boolean complete() {
    return !state.equals(PREPARED) && !state.equals(PREPARED_ASIDE);
  }

  public boolean aside() {
    return state.equals(ASIDE);
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** The same observations, as a new run that is yet to be fitted. */
  public Manifest preparedAgain(String id) {
    Map<String, Long> kept = new LinkedHashMap<>(counts);
    kept.remove(ROUTES_CARRIED);
    return new Manifest(
        id,
        PREPARED,
        version,
        Instant.now().toString(),
        signature,
        nextSource,
        seed,
        inputs,
        complete() ? List.of() : routes,
        dates,
        kept,
        notices,
        timings,
        alarmsOfLogs(),
        settings);
  }

  private List<Alarm> alarmsOfLogs() {
    return alarms.stream().filter(alarm -> !alarm.aboutFits()).toList();
  }

  /** As that of another run, which holds this one's chosen routes and maybe others from before. */
  public Manifest ofPartialRun(
      String id, String newState, Dates allDates, Map<String, Long> newCounts, List<Alarm> ofFits) {
    Map<String, Long> allCounts = new LinkedHashMap<>(counts);
    allCounts.putAll(newCounts);
    return new Manifest(
        id,
        newState,
        version,
        created,
        signature + " " + routes,
        nextSource,
        seed,
        inputs,
        routes,
        allDates,
        allCounts,
        notices,
        timings,
        Stream.concat(alarmsOfLogs().stream(), ofFits.stream()).toList(),
        settings);
  }

  Manifest in(String newState) {
    return new Manifest(
        runId,
        newState,
        version,
        created,
        signature,
        nextSource,
        seed,
        inputs,
        routes,
        dates,
        counts,
        notices,
        timings,
        alarms,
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
