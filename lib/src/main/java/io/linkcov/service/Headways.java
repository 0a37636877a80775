package io.linkcov.service;

import io.linkcov.model.LinkModel;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Screening;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The headways of one route direction, over all of its patterns that serve a stop. Buses overtake,
 * so they are ordered anew at each.
 */
public final class Headways {
  /** A longer gap, in seconds, is a break in service. */
  private static final double LONGEST = 3600;

  /** One stop in one period. */
  public record Key(String dayType, String period, String stop) {}

  /** One bus, and the same beside its timetable. */
  public record Bus(DrivenTrip driven, Passings passings) {}

  /** The passings of one stop on one date, on one clock. */
  private record Day(LocalDate date, String stop) {}

  private final ServiceCalendar calendar;
  private final Function<LocalDate, String> dayType;
  private final Map<LocalDate, Integer> offsets = new HashMap<>();
  private final Map<Day, DoubleStream.Builder> measured = new HashMap<>();
  private final Map<Day, DoubleStream.Builder> scheduled = new HashMap<>();

  /** The scheduled passings of the buses in the log. */
  private final Map<Day, DoubleStream.Builder> covered = new HashMap<>();

  public Headways(ServiceCalendar calendar, Function<LocalDate, String> dayType) {
    this.calendar = calendar;
    this.dayType = dayType;
  }

  /** Takes a pattern's buses in their order, and its scheduled trips on each date. */
  public void add(
      StopPattern pattern, List<Bus> buses, Map<LocalDate, List<TimetabledTrip>> timetable) {
    Map<String, double[]> known = new HashMap<>();
    Function<String, double[]> means =
        period -> known.computeIfAbsent(period, any -> linkMeans(pattern, buses, period));
    for (Bus bus : buses) {
      LocalDate date = bus.driven.date();
      String period = calendar.period(bus.driven.start().toLocalTime());
      int clockChange =
          offsets.computeIfAbsent(date, any -> bus.passings.offset()) - bus.passings.offset();
      note(
          measured,
          pattern,
          date,
          bus.passings.expected(() -> means.apply(period)),
          bus.passings.passed(),
          clockChange);
      TimetabledTrip due = bus.driven.due();
      if (due != null) {
        note(
            covered,
            pattern,
            date,
            Passings.of(due).expected(() -> means.apply("")),
            bus.passings.passed(),
            0);
      }
    }
    timetable.forEach(
        (date, trips) ->
            trips.stream()
                .map(Passings::of)
                .forEach(
                    due ->
                        note(
                            scheduled,
                            pattern,
                            date,
                            due.expected(() -> means.apply("")),
                            due.passed(),
                            0)));
  }

  /** As the model starts from them, for a period or else for the whole day. */
  private double[] linkMeans(StopPattern pattern, List<Bus> buses, String period) {
    List<Observation> trips =
        buses.stream()
            .filter(
                bus ->
                    period.isEmpty()
                        || calendar.period(bus.driven.start().toLocalTime()).equals(period))
            .map(bus -> bus.passings.spans())
            .filter(spans -> !spans.isEmpty())
            .map(Observation::of)
            .toList();
    if (trips.size() < Screening.FEWEST_TRIPS && !period.isEmpty()) {
      return linkMeans(pattern, buses, "");
    }
    // A pattern that is too long for the model has its links share alike.
    double[] means =
        trips.isEmpty() || pattern.links() > LinkModel.MAX_LINKS
            ? new double[pattern.links()]
            : LinkScales.of(pattern.links(), trips).centres();
    return Arrays.stream(means).map(mean -> mean > 1 ? mean : 1).toArray();
  }

  private static void note(
      Map<Day, DoubleStream.Builder> days,
      StopPattern pattern,
      LocalDate date,
      double[] seconds,
      BitSet passed,
      int shift) {
    // A bus that closes a loop is the one that starts the next round, and no further bus.
    boolean loop = pattern.stops().get(0).equals(pattern.stops().get(pattern.links()));
    passed.stream()
        .filter(stop -> !Double.isNaN(seconds[stop]) && !(loop && stop == pattern.links()))
        .forEach(
            stop ->
                days.computeIfAbsent(
                        new Day(date, pattern.stops().get(stop)), any -> DoubleStream.builder())
                    .add(seconds[stop] + shift));
  }

  /** Call it once. A date on which no bus was logged counts for nothing. */
  public Map<Key, HeadwaySummary> summaries(double bunchedShare) {
    scheduled.keySet().removeIf(day -> !offsets.containsKey(day.date));
    Map<Key, Integer> due = new HashMap<>();
    Map<Key, Integer> seen = new HashMap<>();
    Map<Key, double[]> planned = headways(scheduled, due);
    headways(covered, seen);
    Map<Key, HeadwaySummary> summaries =
        new TreeMap<>(
            Comparator.comparing(Key::dayType).thenComparing(Key::period).thenComparing(Key::stop));
    headways(measured, new HashMap<>())
        .forEach(
            (key, headways) ->
                summaries.put(
                    key,
                    HeadwaySummary.of(
                        headways,
                        planned.getOrDefault(key, new double[0]),
                        due.containsKey(key)
                            ? Math.min(1, seen.getOrDefault(key, 0) / (double) due.get(key))
                            : Double.NaN,
                        bunchedShare)));
    return summaries;
  }

  /** Each belongs to the period in which the later bus passes. Counts the passings too. */
  private Map<Key, double[]> headways(
      Map<Day, DoubleStream.Builder> days, Map<Key, Integer> passings) {
    Map<Key, DoubleStream.Builder> headways = new HashMap<>();
    days.forEach(
        (day, some) -> {
          double[] seconds = some.build().sorted().toArray();
          String type = dayType.apply(day.date);
          for (int bus = 0; bus < seconds.length; bus++) {
            Key key =
                new Key(
                    type,
                    calendar.period(
                        LocalTime.MIDNIGHT.plusSeconds((long) Math.floor(seconds[bus]))),
                    day.stop);
            passings.merge(key, 1, Integer::sum);
            if (bus > 0 && seconds[bus] - seconds[bus - 1] <= LONGEST) {
              headways
                  .computeIfAbsent(key, any -> DoubleStream.builder())
                  .add(seconds[bus] - seconds[bus - 1]);
            }
          }
        });
    return headways.entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, each -> each.getValue().build().sorted().toArray()));
  }
}
