package io.linkcov.jobs.platform.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.model.LinkModel;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.align.ExcludedDates;
import io.linkcov.trips.align.ServiceCalendar;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** Every setting, checked and typed. */
public record Settings(
    Config config,
    LogSettings logs,
    TripRules rules,
    ServiceCalendar calendar,
    ExcludedDates excludedDates,
    Optional<Borrowing.Match> borrowing,
    FitSettings fits,
    OnTime onTime,
    double bunched,
    boolean report,
    SchedulingRules scheduling,
    Duration distributeAbove,
    Duration maxSilence,
    Duration maxPositionGap,
    int retainRuns,
    OptionalInt retainDays,
    Duration retainRemoved,
    double minTripShare,
    Duration lockTimeout) {
  public static final long DEFAULT_SEED = 1;

  /** The settings that decide a run's observations, and so cannot change once it is prepared. */
  private static final List<String> PREPARING =
      List.of(
          "time-zone",
          "periods",
          "holidays",
          "day-types",
          "exclude-dates",
          "logs",
          "trips",
          "positions",
          "patterns",
          "wild-times",
          "punctuality",
          "headways",
          "borrow.enabled",
          "borrow.match",
          "borrow.max-span-links");

  public static Settings of(Overrides overrides, long seed) {
    Config config = overrides.config().withFallback(Overrides.DEFAULTS);
    Values values = new Values(config);
    Borrowing.Match match =
        Borrowing.Match.valueOf(
            values.choice("borrow.match", "auto", "id", "name").toUpperCase(Locale.ROOT));
    LogSettings logs = LogSettings.of(values);
    return new Settings(
        config,
        logs,
        rules(values, logs),
        CalendarSettings.of(values),
        CalendarSettings.excludedDates(values),
        values.flag("borrow.enabled") ? Optional.of(match) : Optional.empty(),
        FitSettings.of(values, seed),
        new OnTime(values.seconds("punctuality.early"), values.seconds("punctuality.late")),
        values.number("headways.bunched", 0, 1),
        values.flag("output.report"),
        scheduling(values),
        values.duration("imputation.distribute-above", Duration.ZERO),
        values.duration("forecast.max-silence", Duration.ZERO),
        values.duration("positions.max-gap", Duration.ofSeconds(1)),
        values.whole("retain-runs", 1, 1_000_000),
        values.wholeOr("all", "retain-days", 1, 100_000),
        values.duration("retain-removed", Duration.ZERO),
        values.number("alarms.min-trip-share", 0, 1),
        values.duration("lock-timeout", Duration.ofSeconds(1)));
  }

  private static TripRules rules(Values values, LogSettings logs) {
    double wildSds = values.number("wild-times.sds", 1, 1000);
    return new TripRules(
        values.duration("trips.max-gap", Duration.ofSeconds(1)),
        values.duration("trips.layover", Duration.ZERO),
        values.duration("trips.max-uncertainty", Duration.ZERO),
        values.whole("patterns.min-trips", 1, 1_000_000),
        values.number("patterns.min-share", 0, 1),
        values.flag("wild-times.set-aside") ? wildSds : Double.POSITIVE_INFINITY,
        values.duration("wild-times.margin", Duration.ZERO),
        values.whole("borrow.max-span-links", 1, LinkModel.MAX_LINKS),
        logs.zone());
  }

  private static SchedulingRules scheduling(Values values) {
    return new SchedulingRules(
        values.number("timetable.passing-percentile", 1, 99),
        values.number("timetable.end-percentile", 1, 99),
        values.number("timetable.layover-percentile", 1, 100),
        values.text("timetable.step").equals("auto")
            ? 0
            : seconds(values, "timetable.step", 1, 600),
        seconds(values, "timetable.min-band", 0, ScheduledTime.DAY),
        seconds(values, "timetable.max-jump", 0, ScheduledTime.DAY),
        values.whole("timetable.min-dates", 1, 100_000),
        Set.copyOf(values.texts("timetable.timing-points")));
  }

  private static int seconds(Values values, String key, int least, int most) {
    double seconds = values.seconds(key);
    return values.get(
        key,
        Text.format("a time of %d to %d whole seconds, such as 1 minute", least, most),
        config -> {
          Values.require(seconds >= least && seconds <= most && seconds == (int) seconds);
          return (int) seconds;
        });
  }

  /** These settings with some changed. */
  public Settings with(Overrides changes) {
    return of(new Overrides(config).then(changes), fits.seed());
  }

  /** As a manifest records them. */
  public Map<String, Object> recorded() {
    return new TreeMap<>(config.root().unwrapped());
  }

  /** Those that shape the observations. */
  public Overrides preparing() {
    return only(PREPARING);
  }

  /** Those that decide which fit a trip belongs to. */
  public Overrides calendarOnly() {
    return only(List.of("periods", "holidays", "day-types"));
  }

  private Overrides only(List<String> keys) {
    return new Overrides(
        keys.stream()
            .map(config::withOnlyPath)
            .reduce(ConfigFactory.empty(), Config::withFallback));
  }

  /** The keys that shape the observations, and differ from the other settings'. */
  public List<String> preparedOtherwise(Settings other) {
    return PREPARING.stream()
        .filter(key -> !config.getValue(key).equals(other.config.getValue(key)))
        .toList();
  }
}
