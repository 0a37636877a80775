package io.linkcov.timetable.comparison;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.proposal.Proposal;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Prediction;
import io.linkcov.timetable.trial.SeenTrip;
import io.linkcov.timetable.trial.ServiceTrip;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trips in a row that a timetable gives the same times, beside what the buses did then.
 *
 * @param from its first trip's start, in seconds after the service day's midnight
 * @param last its last trip's
 * @param to that of the next band, or a minute after its own last
 * @param whole from its first stop to its last
 * @param legs from each timing point to the next
 * @param layover the seconds after which the next trips can leave on time, in whole minutes
 * @param others how many of its trips are depot runs or short turns
 */
public record Band(
    int from,
    int last,
    int to,
    Leg whole,
    List<Leg> legs,
    @Nullable Integer layover,
    int trips,
    int others,
    int dates)
    implements Serializable {
  /**
   * One stretch of it.
   *
   * @param current the seconds that the band's median trip has now
   * @param seconds those that this timetable gives it
   * @param seen the real trips that measured it
   * @param measured their median
   */
  public record Leg(Stretch stretch, int current, int seconds, int seen, @Nullable Double measured)
      implements Serializable {}

  /** One trip as it is, and under the timetable in question. */
  record Member(TimetabledTrip current, Prediction timed) {}

  /**
   * A real trip belongs to the first or the last band if it starts within so many seconds of it.
   */
  private static final int NEAR = 1800;

  /** The bands that a timetable has of itself: the runs of equal times of its commonest extent. */
  static List<List<ServiceTrip>> within(List<ServiceTrip> trips) {
    Stretch main = Proposal.commonest(trips).trip().extent();
    List<List<ServiceTrip>> bands = new ArrayList<>(List.of(new ArrayList<>()));
    TimetabledTrip before = null;
    for (ServiceTrip one : trips) {
      if (one.trip().extent().equals(main)) {
        if (before != null
            && !before.later(one.trip().start() - before.start()).agreesWith(one.trip())) {
          bands.add(new ArrayList<>());
        }
        before = one.trip();
      }
      bands.get(bands.size() - 1).add(one);
    }
    return bands;
  }

  /**
   * Takes each band's trips, the real ones of that day type, and when one that leaves a stop at
   * some second would have left the pattern's first.
   */
  static List<Band> of(
      List<List<Member>> bands, List<SeenTrip> seen, ToDoubleBiFunction<Integer, Double> origin) {
    Stretch main =
        Proposal.commonest(
                bands.stream().flatMap(List::stream).map(member -> member.timed.service()).toList())
            .trip()
            .extent();
    ToDoubleFunction<Member> originOf =
        member ->
            origin.applyAsDouble(
                member.current.timingPoints()[0],
                (double) member.current.dueAt(member.current.timingPoints()[0]));
    List<Band> all = new ArrayList<>();
    for (int i = 0; i < bands.size(); i++) {
      List<Member> band = bands.get(i);
      boolean lastBand = i + 1 == bands.size();
      double from = originOf.applyAsDouble(band.get(0)) - (i == 0 ? NEAR : 0);
      double to =
          lastBand
              ? originOf.applyAsDouble(band.get(band.size() - 1)) + NEAR
              : originOf.applyAsDouble(bands.get(i + 1).get(0));
      List<SeenTrip> then =
          seen.stream()
              .filter(
                  trip ->
                      Math.floorMod(
                              Math.round(origin.applyAsDouble(trip.first(), trip.start()) - from),
                              ScheduledTime.DAY)
                          < Math.round(to - from))
              .toList();
      all.add(of(band, main, then, lastBand ? List.of() : bands.get(i + 1)));
    }
    return all;
  }

  private static List<Member> leading(List<Member> band, Stretch main) {
    Stretch extent =
        band.stream().anyMatch(member -> member.current.extent().equals(main))
            ? main
            : Proposal.commonest(band.stream().map(member -> member.timed.service()).toList())
                .trip()
                .extent();
    return band.stream().filter(member -> member.current.extent().equals(extent)).toList();
  }

  private static Band of(List<Member> band, Stretch main, List<SeenTrip> seen, List<Member> next) {
    List<Member> leading = leading(band, main);
    TimetabledTrip model =
        Proposal.commonest(leading.stream().map(member -> member.timed.service()).toList()).trip();
    int[] points = model.timingPoints();
    Stretch whole = new Stretch(points[0], points[points.length - 1]);
    // Some trips may go further than the commonest.
    SortedMap<Stretch, TimetabledTrip> stretches = new TreeMap<>();
    for (TimetabledTrip trip :
        Stream.concat(Stream.of(model), band.stream().map(member -> member.timed.trip()))
            .toList()) {
      int[] own = trip.timingPoints();
      IntStream.range(1, own.length)
          .mapToObj(point -> new Stretch(own[point - 1], own[point]))
          .filter(stretch -> trip.equals(model) || !whole.contains(stretch))
          .forEach(stretch -> stretches.putIfAbsent(stretch, trip));
    }
    OptionalDouble layover =
        leading.stream()
            .filter(member -> member.timed.whole())
            .mapToDouble(member -> member.timed.layover())
            .average();
    int last = leading.get(leading.size() - 1).current.start();
    return new Band(
        leading.get(0).current.start(),
        last,
        next.isEmpty() ? last + 60 : leading(next, main).get(0).current.start(),
        leg(whole, model, leading, seen),
        stretches.entrySet().stream()
            .map(
                each ->
                    leg(
                        each.getKey(),
                        each.getValue(),
                        whole.contains(each.getKey()) ? leading : band,
                        seen))
            .toList(),
        layover.isPresent()
            ? Integer.valueOf(60 * (int) Math.ceil(layover.getAsDouble() / 60))
            : null,
        (int) band.stream().map(Member::current).distinct().count(),
        (int)
            band.stream()
                .filter(member -> !leading.contains(member))
                .map(Member::current)
                .distinct()
                .count(),
        (int) seen.stream().map(SeenTrip::date).distinct().count());
  }

  private static Leg leg(
      Stretch stretch, TimetabledTrip timed, List<Member> band, List<SeenTrip> seen) {
    ToIntFunction<TimetabledTrip> seconds =
        trip -> trip.dueAt(stretch.to()) - trip.at(stretch.from()).departure();
    int[] now =
        band.stream()
            .map(Member::current)
            .filter(trip -> trip.at(stretch.from()).timed() && trip.at(stretch.to()).timed())
            .mapToInt(seconds)
            .sorted()
            .toArray();
    double[] measured =
        seen.stream()
            .mapToDouble(trip -> trip.measured(stretch, stretch.to() == timed.extent().to()))
            .filter(Double::isFinite)
            .toArray();
    return new Leg(
        stretch,
        now[(now.length - 1) / 2],
        seconds.applyAsInt(timed),
        measured.length,
        measured.length == 0 ? null : RobustSpread.median(measured));
  }
}
