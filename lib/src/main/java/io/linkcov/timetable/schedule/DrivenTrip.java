package io.linkcov.timetable.schedule;

import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trip's times at the stops of its pattern, just as they were logged, beside its scheduled trip.
 * They are seconds after the midnight of its service date, and NaN where the log has none.
 *
 * @param start the local time that decides its period
 * @param links the seconds of the link that starts at each stop, by the rule of {@link Passage}
 */
public record DrivenTrip(
    LocalDate date,
    LocalDateTime start,
    double[] arrivals,
    double[] departures,
    double[] links,
    @Nullable TimetabledTrip due,
    String block,
    Origin origin)
    implements Serializable {
  /** An order by content, so that sums are added alike however the rows arrive. */
  public static final Comparator<DrivenTrip> ORDER =
      Comparator.comparing(DrivenTrip::date)
          .thenComparing(DrivenTrip::start)
          .thenComparing(DrivenTrip::arrivals, Arrays::compare)
          .thenComparing(DrivenTrip::departures, Arrays::compare);

  public static DrivenTrip of(Course course) {
    Trip trip = course.trip();
    StopPattern pattern = course.pattern();
    double[] arrivals = new double[pattern.links() + 1];
    Arrays.fill(arrivals, Double.NaN);
    double[] departures = arrivals.clone();
    double[] links = arrivals.clone();
    int[] positions = pattern.order().match(trip.stops());
    for (int call = 0; call < positions.length; call++) {
      Times times = trip.calls().get(call).times();
      if (positions[call] != StopOrder.OFF) {
        arrivals[positions[call]] = times.arrives() ? trip.second(times.arrival()) : Double.NaN;
        departures[positions[call]] = times.departs() ? trip.second(times.departure()) : Double.NaN;
      }
    }
    int[] served =
        IntStream.range(0, positions.length)
            .filter(call -> positions[call] != StopOrder.OFF)
            .toArray();
    for (int i = 1; i < served.length; i++) {
      int stop = positions[served[i - 1]];
      if (positions[served[i]] == stop + 1) {
        links[stop] =
            Passage.of(trip.calls().get(served[i - 1]), stop, false, pattern)
                .secondsTo(Passage.of(trip.calls().get(served[i]), stop + 1, false, pattern));
      }
    }
    Call first = trip.calls().get(0);
    TimetabledTrip due = TimetabledTrip.of(trip.schedule(), pattern).orElse(null);
    // A bus pulls in to its terminus long before it leaves, which says nothing of its delay.
    if (due != null
        && due.leaves() == due.start()
        && (trip.logsDepartures() || pattern.layovers().departures())
        && (due.confirmed() || due.extent().from() == 0)) {
      arrivals[due.extent().from()] = Double.NaN;
    }
    return new DrivenTrip(
        trip.serviceDate(),
        course
            .start()
            .map(Passage::localTime)
            .orElseGet(() -> first.times().local(first.times().last())),
        arrivals,
        departures,
        links,
        due,
        trip.block(),
        first.origin());
  }

  /** As far as an observation's spans join up, and tell of its stays. */
  public static DrivenTrip of(AlignedTrip trip, StopPattern pattern, @Nullable TimetabledTrip due) {
    double[] arrivals = new double[pattern.links() + 1];
    Arrays.fill(arrivals, Double.NaN);
    double[] departures = arrivals.clone();
    double[] links = arrivals.clone();
    double second =
        Duration.between(trip.serviceDate().atStartOfDay(), trip.start()).toMillis() / 1000.0;
    if (due != null) {
      second += ScheduledTime.DAY * Math.rint((due.start() - second) / ScheduledTime.DAY);
    }
    int stop = trip.spans().get(0).firstLink() - 1;
    (stop == 0 || pattern.byDepartures() ? departures : arrivals)[stop] = second;
    for (Span span : trip.spans()) {
      if (span.firstLink() != stop + 1) {
        break;
      }
      Stay stay = trip.stays().get(span.firstLink());
      if (stay != null) {
        departures[stop] = second + stay.dwell() + (stay.hold() > 0 ? stay.hold() : 0);
      }
      links[stop] = span.ragged() ? Double.NaN : span.seconds();
      second += span.seconds();
      stop = span.lastLink();
      (pattern.byDepartures() && stop < pattern.links() ? departures : arrivals)[stop] = second;
    }
    return new DrivenTrip(
        trip.serviceDate(), trip.start(), arrivals, departures, links, due, "", trip.origin());
  }

  /** The time that riders were promised, which a trip by headway does not have. */
  public ScheduledTime promised(int stop) {
    return due == null || due.byHeadway() ? ScheduledTime.NONE : due.at(stop);
  }

  /**
   * Of the departure, or at its last stop of the arrival, or of whichever the log has. NaN where
   * that is not known.
   */
  public double delay(int stop) {
    ScheduledTime time = promised(stop);
    if (due == null || !time.timed()) {
      return Double.NaN;
    }
    boolean byArrival =
        Double.isNaN(departures[stop])
            || (stop == due.extent().to()
                && stop > due.extent().from()
                && !Double.isNaN(arrivals[stop]));
    return byArrival ? arrivals[stop] - time.arrival() : departures[stop] - time.departure();
  }

  /**
   * Whether it came from another stop and went on to another, so that a stay here is no layover.
   */
  public boolean passes(int stop) {
    return (due != null && due.confirmed())
        ? due.extent().from() < stop && stop < due.extent().to()
        : IntStream.range(0, stop).anyMatch(this::seenAt)
            && IntStream.range(stop + 1, arrivals.length).anyMatch(this::seenAt);
  }

  private boolean seenAt(int stop) {
    return !Double.isNaN(arrivals[stop]) || !Double.isNaN(departures[stop]);
  }

  /** The seconds that it stood at a stop on its way, or NaN. */
  public double stay(int stop) {
    double stay = departures[stop] - arrivals[stop];
    return stay >= 0 && passes(stop) ? stay : Double.NaN;
  }

  public DoubleStream timingPointDelays() {
    return Arrays.stream(due == null ? new int[0] : due.timingPoints())
        .mapToDouble(this::delay)
        .filter(Double::isFinite);
  }
}
