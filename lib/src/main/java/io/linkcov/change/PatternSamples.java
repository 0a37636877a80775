package io.linkcov.change;

import io.linkcov.model.Span;
import io.linkcov.records.visit.Times;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times one pattern's trips on its links, over its whole way and along the corridors, for one
 * comparison. Links and stops count from 0.
 */
record PatternSamples(
    StopPattern pattern,
    int comparison,
    WindowTrips before,
    WindowTrips after,
    RouteSamples.Question question,
    Map<Samples.Key, Samples> found) {
  /**
   * A journey runs between the outermost stops that this share of each side's trips were timed at.
   */
  private static final double TIMED = 0.1;

  /** Two sides' counts of wild times that lie so many sds apart differ by more than chance. */
  private static final double WILD_SDS = 2;

  /** Adds to what was found, and returns how many wild times it set aside. */
  long add() {
    int[] ends =
        IntStream.rangeClosed(0, pattern.links())
            .filter(stop -> timedAt(before, stop) && timedAt(after, stop))
            .toArray();
    long setAside = 0;
    for (WindowTrips side : List.of(before, after)) {
      for (WindowTrips.Driven trip : side.trips) {
        List<Span> wild =
            trip.wild().stream().filter(span -> !wildTimesChanged(span.firstLink() - 1)).toList();
        setAside += wild.size();
        addLinks(side, trip, wild);
        question.corridors().forEach(corridor -> addCorridor(trip, wild, corridor));
        if (ends.length > 1) {
          addJourney(trip, wild, ends[0], ends[ends.length - 1]);
        }
      }
    }
    return setAside;
  }

  private static boolean timedAt(WindowTrips side, int stop) {
    return side.trips.stream().filter(trip -> placeOf(trip, stop) >= 0).count()
        > TIMED * side.trips.size();
  }

  private static int placeOf(WindowTrips.Driven trip, int stop) {
    List<Passage> passages = trip.course().passages();
    for (int place = 0; place < passages.size(); place++) {
      if (passages.get(place).position() == stop) {
        return place;
      }
    }
    return -1;
  }

  /**
   * Where one side has far more wild times than the other, they are what changed, and so they
   * count.
   */
  private boolean wildTimesChanged(int link) {
    double all = before.wild[link] + after.wild[link];
    double share = (double) after.covering[link] / (before.covering[link] + after.covering[link]);
    return Math.abs(after.wild[link] - all * share)
        > WILD_SDS * Math.sqrt(all * share * (1 - share));
  }

  /**
   * A sum of links tells of each of them: its time less the others' means on that same side, so
   * that nothing pulls the sides together. It counts by that link's share in the sum's variance,
   * and only as far as all of its links are also timed alone, since those means must be known.
   */
  private void addLinks(WindowTrips side, WindowTrips.Driven trip, List<Span> wild) {
    for (Span span : trip.spans()) {
      int first = span.firstLink() - 1;
      double second = second(trip, placeOf(trip, first));
      double excess =
          span.ragged()
              ? span.seconds() - side.expected(trip.dayType(), first, span.lastLink(), second)
              : 0;
      double known =
          span.ragged()
              ? IntStream.range(first, span.lastLink())
                  .mapToDouble(link -> (double) side.alone[link] / side.covering[link])
                  .min()
                  .orElseThrow()
              : 1;
      for (int link = first; link < span.lastLink(); link++) {
        double usual =
            span.ragged() ? side.expected(trip.dayType(), link, link + 1, second) : span.seconds();
        boolean counts = !wild.contains(span) && !Double.isNaN(excess);
        // A trip's first link lacks the stay at its first stop, so it is like no other route's.
        samples(
                new Subject(
                    Subject.Kind.LINK,
                    Subject.NO_PATTERN,
                    pattern.stops().get(link),
                    pattern.stops().get(link + 1),
                    trip.dayType()),
                Samples.Measure.SECONDS,
                link == 0 ? "first" : "")
            .add(
                date(trip),
                second,
                usual + excess + toMidHour(trip, link, link + 1, second),
                counts
                    ? known * (span.ragged() ? side.variances[link] / span.sum(side.variances) : 1)
                    : 0);
        second += Double.isNaN(usual) ? 0 : usual;
      }
    }
  }

  private void addJourney(WindowTrips.Driven trip, List<Span> wild, int from, int to) {
    Subject subject =
        new Subject(
            Subject.Kind.JOURNEY,
            pattern.id(),
            pattern.stops().get(from),
            pattern.stops().get(to),
            trip.dayType());
    if (placeOf(trip, from) >= 0 && placeOf(trip, to) >= 0) {
      addTimed(subject, trip, wild, placeOf(trip, from), placeOf(trip, to));
    }
    if (trip.course().trip().schedule().known()) {
      DrivenTrip driven = DrivenTrip.of(trip.course());
      PunctualVisits visits = question.onTime().count(driven.timingPointDelays().toArray());
      samples(subject, Samples.Measure.ON_TIME, "")
          .add(
              date(trip),
              driven.start().toLocalTime().toSecondOfDay(),
              visits.onTime() / visits.count(),
              visits.count());
    }
  }

  /** By the stops' ids alone, so that the trip may take any way between them. */
  private void addCorridor(WindowTrips.Driven trip, List<Span> wild, Corridor corridor) {
    Subject subject =
        new Subject(
            Subject.Kind.CORRIDOR,
            Subject.NO_PATTERN,
            corridor.from(),
            corridor.to(),
            trip.dayType());
    List<Passage> passages = trip.course().passages();
    List<Stretch> driven =
        corridor.within(passages.stream().map(passage -> passage.call().stopId()).toList());
    driven.forEach(part -> addTimed(subject, trip, wild, part.from(), part.to()));
    if (driven.isEmpty()) {
      // A bus that logged no time at one end still drove it, and counts among the buses of a day.
      corridor
          .within(pattern.stops())
          .forEach(
              part ->
                  trip.spans().stream()
                      .filter(
                          span -> span.firstLink() <= part.to() && span.lastLink() > part.from())
                      .findFirst()
                      .ifPresent(
                          span ->
                              samples(subject, Samples.Measure.SECONDS, "")
                                  .add(
                                      date(trip),
                                      second(trip, placeOf(trip, span.firstLink() - 1)),
                                      0,
                                      0)));
    }
  }

  /** Takes two places among the trip's passages. */
  private void addTimed(
      Subject subject, WindowTrips.Driven trip, List<Span> wild, int first, int last) {
    List<Passage> way = trip.course().passages().subList(first, last + 1);
    Passage from = way.get(0);
    Passage to = way.get(way.size() - 1);
    if (from.left() == Times.NONE) {
      return;
    }
    double seconds =
        from.secondsTo(to) + to.call().inferred().shift() - from.call().inferred().shift();
    boolean counts =
        seconds > 0
            && IntStream.range(1, way.size())
                .noneMatch(
                    i ->
                        way.get(i - 1).secondsTo(way.get(i)) > question.rules().maxGap().toSeconds()
                            || wild.stream()
                                .anyMatch(span -> span.lastLink() == way.get(i).position()));
    double second = second(trip, first);
    samples(subject, Samples.Measure.SECONDS, "")
        .add(
            date(trip),
            second,
            seconds
                + (from.position() == StopOrder.OFF
                    ? 0
                    : toMidHour(trip, from.position(), to.position(), second)),
            counts ? 1 : 0);
  }

  /**
   * What the time would gain had the bus come in the middle of its hour. Both sides are moved by
   * the mean of their two clocks, so it hides no change.
   */
  private double toMidHour(WindowTrips.Driven trip, int from, int to, double second) {
    double middle = (Math.floor(second / LikeForLike.HOUR) + 0.5) * LikeForLike.HOUR;
    double earlier =
        before.expected(trip.dayType(), from, to, middle)
            - before.expected(trip.dayType(), from, to, second);
    double later =
        after.expected(trip.dayType(), from, to, middle)
            - after.expected(trip.dayType(), from, to, second);
    return Double.isNaN(earlier + later) ? 0 : (earlier + later) / 2;
  }

  private static double second(WindowTrips.Driven trip, int place) {
    return trip.course().passages().get(place).localTime().toLocalTime().toSecondOfDay();
  }

  private static LocalDate date(WindowTrips.Driven trip) {
    return trip.course().trip().serviceDate();
  }

  private Samples samples(Subject subject, Samples.Measure measure, String apart) {
    return found.computeIfAbsent(
        new Samples.Key(
            subject,
            comparison,
            measure,
            apart.isEmpty() ? pattern.id().routeId() : pattern.id().routeId() + "\n" + apart),
        Samples::new);
  }
}
