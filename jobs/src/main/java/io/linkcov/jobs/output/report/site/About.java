package io.linkcov.jobs.output.report.site;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.trips.align.ServiceCalendar;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What every page says of its run.
 *
 * @param periods in the order of the setting
 * @param dayTypes in the order of the week
 */
public record About(
    String runId,
    String version,
    String from,
    String to,
    List<Period> periods,
    List<String> dayTypes,
    OnTime onTime)
    implements Serializable {

  /** Its start and end are clock times, such as 07:00. */
  record Period(String name, String start, String end) implements Serializable {}

  public static About of(Manifest manifest) {
    return of(
        manifest.toSettings(),
        manifest.runId(),
        manifest.version(),
        manifest.dates().from(),
        manifest.dates().to());
  }

  /** The id is empty for a page that is of no run. */
  public static About of(Settings settings, String runId, String version, String from, String to) {
    ServiceCalendar calendar = settings.calendar();
    List<String> listed =
        settings.config().getStringList("periods").stream()
            .map(entry -> entry.strip().split("\\s+", -1)[0])
            .toList();
    NavigableMap<LocalTime, String> starts = calendar.periods();
    List<Period> periods =
        starts.entrySet().stream()
            .map(
                period ->
                    new Period(
                        period.getValue(),
                        period.getKey().toString(),
                        Objects.requireNonNullElse(
                                starts.higherKey(period.getKey()), starts.firstKey())
                            .toString()))
            .sorted(Comparator.comparingInt(period -> listed.indexOf(period.name)))
            .toList();
    List<String> dayTypes =
        Stream.concat(
                Arrays.stream(DayOfWeek.values()).map(calendar.dayTypes()::get),
                Stream.of(calendar.holidayType()))
            .distinct()
            .toList();
    return new About(runId, version, from, to, periods, dayTypes, settings.onTime());
  }

  public About with(OnTime other) {
    return new About(runId, version, from, to, periods, dayTypes, other);
  }

  public int periodOrder(String name) {
    return periods.stream().map(Period::name).toList().indexOf(name);
  }
}
