package io.linkcov.jobs.timetable;

import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.model.LinkModel;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.proposal.Band;
import io.linkcov.timetable.proposal.Proposal;
import io.linkcov.timetable.proposal.Retiming;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.punctuality.Punctuality;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.timetable.trial.MatchedLater;
import io.linkcov.timetable.trial.Prediction;
import io.linkcov.timetable.trial.Runs;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.timetable.versions.DayTypeNames;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Tries the timetables on one pattern, and proposes one. */
final class PatternTrial {
  private final StopPattern pattern;
  private final TrialSetting setting;
  private final List<ServiceTrip> current;
  private final List<ServiceTrip> draft;
  private final Map<String, Visits> measured = new HashMap<>();
  private final Map<String, DayDraws> draws;
  private final Map<TimetabledTrip, TimetabledTrip> changed;
  private final PatternOutcome outcome =
      new PatternOutcome(new ArrayList<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>());

  /** Takes its trips in their order, and the run's timetable by day type. */
  PatternTrial(
      StopPattern pattern,
      List<AlignedTrip> trips,
      Map<String, List<TimetabledTrip>> stored,
      TrialSetting setting) {
    this.pattern = pattern;
    this.setting = setting;
    Set<String> types =
        trips.stream()
            .filter(trip -> !trip.borrowed())
            .map(trip -> trip.key().dayType())
            .collect(Collectors.toSet());
    draft =
        setting.draft() == null
            ? List.of()
            : setting.draft().trips(setting.network(), pattern, types);
    current =
        setting.feed() != null
            ? setting.feed().trips(setting.network(), pattern, types)
            : stored.entrySet().stream()
                .filter(day -> !DayTypeNames.isPast(day.getKey()))
                .flatMap(
                    day ->
                        day.getValue().stream()
                            .map(
                                trip ->
                                    ServiceTrip.of(
                                        day.getKey(),
                                        trip,
                                        Math.max(
                                            1,
                                            weekdays(day.getKey(), types, setting.calendar())
                                                .size()))))
                .sorted(
                    Comparator.comparing(ServiceTrip::dayType)
                        .thenComparing(ServiceTrip::trip, TimetabledTrip.BY_START))
                .toList();
    boolean matched =
        trips.stream().anyMatch(trip -> !trip.borrowed() && !trip.due().tripId().isEmpty());
    MatchedLater later =
        matched && !setting.measured().isEmpty() ? null : MatchedLater.of(pattern, trips, current);
    for (String type : types) {
      measured.put(
          type,
          setting.measured().getOrDefault(new ScheduleRows.Day(pattern.id(), type), Visits.NONE));
    }
    if (later != null) {
      later
          .driven()
          .forEach(
              (type, driven) ->
                  measured.put(
                      type,
                      Punctuality.byStop(driven, setting.onTime()).values().stream()
                          .map(stop -> Visits.of(stop.shares(), stop.count()))
                          .reduce(Visits.NONE, Visits::plus)));
    }
    boolean relearned = later != null && !matched;
    Holding holding =
        later != null && relearned
            ? later.holding()
            : setting
                .holding()
                .getOrDefault(
                    pattern.id(), new Holding(new TreeMap<>(), false, pattern.byDepartures()));
    draws =
        types.isEmpty()
                || pattern.links() > LinkModel.MAX_LINKS
                || (current.isEmpty() && draft.isEmpty())
            ? Map.of()
            : PatternDraws.of(
                pattern,
                later != null && relearned ? later.trips() : trips,
                current.isEmpty() ? draft : current,
                holding,
                setting.fits());
    changed = Proposal.of(current, draws, setting.onTime());
  }

  private static List<DayOfWeek> weekdays(
      String type, Set<String> known, ServiceCalendar calendar) {
    return LocalDate.EPOCH
        .datesUntil(LocalDate.EPOCH.plusWeeks(1))
        .filter(
            date -> {
              String usual = Objects.requireNonNull(calendar.dayTypes().get(date.getDayOfWeek()));
              return DayTypeNames.weeklyFor(date, usual, known).orElse(usual).equals(type);
            })
        .map(LocalDate::getDayOfWeek)
        .toList();
  }

  PatternOutcome outcome() {
    Stream.concat(current.stream(), draft.stream())
        .map(ServiceTrip::dayType)
        .distinct()
        .sorted()
        .forEach(this::addDay);
    FeedWeek feed = setting.feed();
    for (ServiceTrip one : feed == null ? List.<ServiceTrip>of() : current) {
      TimetabledTrip proposed = changed.get(one.trip());
      if (proposed != null && feed != null) {
        outcome
            .retimed()
            .computeIfAbsent(
                one.trip().id(),
                id ->
                    Retiming.of(
                        Objects.requireNonNull(
                            feed.feeds().timetable().feeds().get(0).times().get(id)),
                        one,
                        proposed));
      }
    }
    return outcome;
  }

  private void addDay(String type) {
    Day day = new Day(type);
    List<Band.Change> changes = new ArrayList<>();
    for (ServiceTrip one : current.stream().filter(trip -> trip.dayType().equals(type)).toList()) {
      Optional<Runs> runs = day.runs(one);
      day.add(Plan.CURRENT, one, Prediction.of(one.trip(), runs, setting.onTime()));
      Prediction proposed =
          Prediction.of(changed.getOrDefault(one.trip(), one.trip()), runs, setting.onTime());
      day.add(Plan.PROPOSED, one, proposed);
      changes.add(new Band.Change(one.trip(), proposed));
    }
    draft.stream()
        .filter(one -> one.dayType().equals(type))
        .forEach(
            one ->
                day.add(
                    Plan.DRAFT, one, Prediction.of(one.trip(), day.runs(one), setting.onTime())));
    outcome
        .days()
        .add(
            new DayOutcome(
                pattern.id(),
                type,
                day.predicted,
                day.hours,
                measured.getOrDefault(type, Visits.NONE),
                Optional.ofNullable(draws.get(type)).map(DayDraws::trips).orElse(0),
                changes.size(),
                (int)
                    changes.stream()
                        .filter(change -> !change.current().equals(change.proposed().trip()))
                        .count(),
                day.unknown,
                Band.of(changes)));
  }

  /** One day type's sums. */
  private final class Day {
    final String type;
    final List<DayOfWeek> weekdays;
    final Map<Plan, Visits> predicted = new EnumMap<>(Plan.class);
    final Map<Plan, Double> hours = new EnumMap<>(Plan.class);
    final Map<Plan, List<String>> unknown = new EnumMap<>(Plan.class);

    Day(String type) {
      this.type = type;
      weekdays = weekdays(type, measured.keySet(), setting.calendar());
    }

    Optional<Runs> runs(ServiceTrip one) {
      return Optional.ofNullable(draws.get(type))
          .flatMap(day -> day.runs(one.trip(), one.followed()));
    }

    void add(Plan plan, ServiceTrip one, Prediction prediction) {
      TimetabledTrip trip = prediction.trip();
      PatternId id = pattern.id();
      int[] points = trip.timingPoints();
      for (int stop : points) {
        OnTime.Shares shares = prediction.shares().get(stop);
        @Nullable Object[] values = {
          plan.id(),
          id.routeId(),
          id.direction(),
          id.number(),
          type,
          trip.id(),
          trip.start(),
          pattern.stops().get(stop),
          stop + 1,
          (stop == points[0] ? trip.at(stop).departure() : trip.dueAt(stop)) - trip.start(),
          shares == null ? null : shares.early(),
          shares == null ? null : shares.onTime(),
          shares == null ? null : shares.late()
        };
        outcome.tripTimes().add(RowFactory.create(values));
        if (shares != null) {
          predicted.merge(plan, Visits.of(shares, one.days()), Visits::plus);
        }
      }
      hours.merge(
          plan,
          one.days() * (trip.dueAt(points[points.length - 1]) - trip.start()) / 3600.0,
          Double::sum);
      if (!prediction.whole() || one.leavesPattern()) {
        unknown.computeIfAbsent(plan, any -> new ArrayList<>()).add(trip.id());
      } else if (!one.calls().isEmpty()) {
        weekdays.forEach(
            day ->
                outcome
                    .layovers()
                    .put(new PatternOutcome.TripOn(plan, trip.id(), day), prediction.layover()));
      }
    }
  }
}
