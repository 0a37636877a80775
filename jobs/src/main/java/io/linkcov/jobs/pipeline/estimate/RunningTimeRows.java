package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.journey.JourneyModel;
import io.linkcov.analysis.period.Basis;
import io.linkcov.analysis.period.PeriodModel;
import io.linkcov.jobs.pipeline.pool.PooledFit;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.versions.DateRanges;
import io.linkcov.trips.align.AlignedTrip;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fit's rows of {@code running_times}: one for each stretch that its own trips drive in each half
 * hour.
 */
final class RunningTimeRows {

  private final PeriodModel net;
  private final PooledFit.Service service;
  private final Allowances allowances;

  /** For each slot, the clock's minutes at which its trips start. */
  private final Map<Allowances.Slot, Set<Integer>> starts = new HashMap<>();

  /** Takes the model of the times without holds. */
  RunningTimeRows(FitInput input, PeriodModel net) {

    this.net = net;
    service = input.pooled().service();
    allowances =
        new Allowances(stop -> input.pattern().byDepartures() || service.holding().heldAt(stop));
    List<AlignedTrip> own = input.ownTrips();
    for (int trip = 0; trip < own.size(); trip++) {
      add(own.get(trip), net.context().minutes()[trip]);
    }
  }

  /** The clock knows a trip by when it would have left the pattern's first stop. */
  private void add(AlignedTrip trip, int minute) {
    Stretch shown = Stretch.of(trip.spans());
    Optional<TimetabledTrip> due = Allowances.counterpart(trip, service.scheduled());
    Stretch version =
        due.filter(TimetabledTrip::confirmed)
            .map(TimetabledTrip::extent)
            .orElseGet(() -> service.versions().of(due.map(TimetabledTrip::extent).orElse(shown)));
    int halfHour =
        Allowances.halfHour(
            version.from() == 0 ? 60 * minute : trip.start().toLocalTime().toSecondOfDay());
    if (version.from() > 0 || net.context().halfHours().contains(halfHour)) {
      for (Allowances.Slot slot :
          allowances.add(
              halfHour,
              Stream.concat(Stream.of(version), known(version).stream()).distinct().toList(),
              due)) {
        Set<Integer> minutes = starts.computeIfAbsent(slot, any -> new HashSet<>());
        (version.from() == 0
                ? IntStream.range(halfHour, halfHour + Allowances.MINUTES)
                : IntStream.of(minute))
            .forEach(minutes::add);
      }
    }
  }

  /** Where the links at an end are unknown, the rest still gets its time. */
  private Optional<Stretch> known(Stretch version) {
    int[] known =
        IntStream.range(version.from(), version.to())
            .filter(link -> net.basis().get(link) != Basis.NOTHING)
            .toArray();
    return known.length > 0 && known[known.length - 1] - known[0] + 1 == known.length
        ? Optional.of(new Stretch(known[0], known[known.length - 1] + 1))
        : Optional.empty();
  }

  void write(FitRows.Sink out) {
    JourneyModel journeys = net.journeys();
    String dates = DateRanges.describe(service.dates());
    allowances
        .medians()
        .forEach(
            (slot, scheduled) -> {
              Stretch stretch = slot.stretch();
              FitRows.Cells row =
                  out.row()
                      .set("time", LocalTime.MIDNIGHT.plusMinutes(slot.minute()).toString())
                      .set("minute", slot.minute())
                      .set("first_link", stretch.firstLink())
                      .set("last_link", stretch.lastLink())
                      .set(
                          "scheduled", scheduled.isPresent() ? (double) scheduled.getAsInt() : null)
                      .set("service_dates", dates);
              Basis basis = net.basis(stretch.from(), stretch.to());
              if (basis != Basis.NOTHING) {
                TravelTime time =
                    JourneyTimes.of(journeys.starting(Objects.requireNonNull(starts.get(slot))))
                        .between(stretch.firstLink(), stretch.lastLink());
                double dwells = dwell(slot, stretch.to()) - dwell(slot, stretch.from());
                row.set("p50", time.quantile(0.5) + dwells)
                    .set("p85", time.quantile(0.85) + dwells)
                    .set("p95", time.quantile(0.95) + dwells)
                    .set(
                        "share_within_schedule",
                        scheduled.isPresent()
                            ? time.shareWithin(scheduled.getAsInt() - dwells)
                            : null)
                    .set("basis", basis.id());
              }
              row.add();
            });
  }

  /**
   * A bus that waits lets its passengers board meanwhile, so there the dwell belongs to the stretch
   * before.
   */
  private double dwell(Allowances.Slot slot, int stop) {
    return allowances.endsVersion(slot, stop) ? 0 : service.holding().dwellIfHeld(stop);
  }
}
