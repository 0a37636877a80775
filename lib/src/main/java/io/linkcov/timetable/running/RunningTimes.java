package io.linkcov.timetable.running;

import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.analysis.period.Provenance;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One period's running times: one for each stretch that its own trips drive in each half hour. */
public final class RunningTimes {
  /**
   * One stretch in one half hour.
   *
   * @param time from arrival to arrival, and none where a link is not known
   * @param dwells the seconds to add to that, where the stretch ends or starts at a departure
   */
  public record Entry(
      Allowances.Slot slot,
      OptionalInt scheduled,
      Provenance basis,
      Optional<TravelTime> time,
      double dwells) {}

  private final PeriodModel net;
  private final PatternDay service;
  private final Allowances allowances;

  /** For each slot, the clock's minutes at which its trips start. */
  private final Map<Allowances.Slot, Set<Integer>> starts = new HashMap<>();

  /** Takes the model of the times without holds. */
  public RunningTimes(
      StopPattern pattern, List<AlignedTrip> own, PatternDay service, PeriodModel net) {
    this.net = net;
    this.service = service;
    allowances = new Allowances(stop -> pattern.byDepartures() || service.holding().heldAt(stop));
    for (int trip = 0; trip < own.size(); trip++) {
      add(own.get(trip), net.context().minutes()[trip]);
    }
  }

  /** The clock knows a trip by when it would have left the pattern's first stop. */
  private void add(AlignedTrip trip, int minute) {
    Stretch shown = Stretch.of(trip.spans());
    Optional<TimetabledTrip> due = Allowances.counterpart(trip, service.scheduled());
    Stretch extent =
        due.filter(TimetabledTrip::confirmed)
            .map(TimetabledTrip::extent)
            .orElseGet(() -> service.extents().of(due.map(TimetabledTrip::extent).orElse(shown)));
    int halfHour =
        Allowances.halfHour(
            extent.from() == 0 ? 60 * minute : trip.start().toLocalTime().toSecondOfDay());
    if (extent.from() > 0 || net.context().halfHours().contains(halfHour)) {
      for (Allowances.Slot slot :
          allowances.add(
              halfHour,
              Stream.concat(Stream.of(extent), known(extent).stream()).distinct().toList(),
              due)) {
        Set<Integer> minutes = starts.computeIfAbsent(slot, any -> new HashSet<>());
        (extent.from() == 0
                ? IntStream.range(halfHour, halfHour + Allowances.MINUTES)
                : IntStream.of(minute))
            .forEach(minutes::add);
      }
    }
  }

  /** Where the links at an end are unknown, the rest still gets its time. */
  private Optional<Stretch> known(Stretch extent) {
    int[] known =
        IntStream.range(extent.from(), extent.to())
            .filter(link -> net.basis().get(link) != Provenance.NOTHING)
            .toArray();
    return known.length > 0 && known[known.length - 1] - known[0] + 1 == known.length
        ? Optional.of(new Stretch(known[0], known[known.length - 1] + 1))
        : Optional.empty();
  }

  public List<Entry> all() {
    JourneyModel journeys = net.journeys();
    List<Entry> all = new ArrayList<>();
    allowances
        .medians()
        .forEach(
            (slot, scheduled) -> {
              Stretch stretch = slot.stretch();
              Provenance basis = net.basis(stretch.from(), stretch.to());
              Optional<TravelTime> time =
                  Optional.ofNullable(starts.get(slot))
                      .filter(any -> basis != Provenance.NOTHING)
                      .map(
                          minutes ->
                              JourneyTimes.of(journeys.starting(minutes))
                                  .between(stretch.firstLink(), stretch.lastLink()));
              all.add(
                  new Entry(
                      slot,
                      scheduled,
                      basis,
                      time,
                      dwell(slot, stretch.to()) - dwell(slot, stretch.from())));
            });
    return all;
  }

  /**
   * A bus that waits lets its passengers board meanwhile, so there the dwell belongs to the stretch
   * before.
   */
  private double dwell(Allowances.Slot slot, int stop) {
    return allowances.endsTrips(slot, stop) ? 0 : service.holding().dwellIfHeld(stop);
  }
}
