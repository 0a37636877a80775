package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A trip laid along its own pattern, with times that rise from stop to stop. */
public record Course(Trip trip, StopPattern pattern, List<Passage> passages) {
  public static Course of(Trip trip, StopPattern pattern, TripRules rules, Notices notices) {
    List<Call> calls = inOrder(trip, pattern.order());
    int[] match = pattern.order().match(calls.stream().map(Call::stopId).toList());
    List<Passage> passages = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      // Where a trip is first seen further along, a short wait is the dwell that every link
      // includes.
      boolean dwells = match[i] > 0 && call.times().arrives() && !rules.isLayover(call.times());
      Passage passage = Passage.of(call, match[i], passages.isEmpty() && !dwells, pattern);
      if (misplaced(calls, match, i, pattern.order())) {
        boolean again = passages.stream().anyMatch(p -> p.call().stopId().equals(call.stopId()));
        trip.setAside(call, again ? NoticeCode.REPEATED_VISIT : NoticeCode.OUT_OF_ORDER, notices);
      } else if (passage.onPattern() && !passage.timed()) {
        trip.setAside(call, NoticeCode.DEPARTURE_ONLY, notices);
      } else if (passages.isEmpty() && hidesLayover(passage, calls, pattern)) {
        trip.setAside(call, NoticeCode.NO_DEPARTURE, notices);
      } else {
        passages.add(passage);
      }
    }
    passages =
        TimeOrder.withoutReversals(
            passages, p -> trip.setAside(p.call(), NoticeCode.OUT_OF_ORDER, notices));
    passages =
        TimeOrder.withoutTies(
            passages, p -> trip.setAside(p.call(), NoticeCode.SAME_TIME, notices));
    return new Course(trip, pattern, passages);
  }

  /** Without a sequence, stops at the same time take the pattern's order. */
  private static List<Call> inOrder(Trip trip, StopOrder order) {
    if (trip.sequenced()) {
      return trip.calls();
    }
    return trip.calls().stream()
        .sorted(
            Comparator.<Call>comparingLong(call -> call.times().first())
                .thenComparingInt(
                    call ->
                        Arrays.stream(order.positionsOf(call.stopId())).max().orElse(order.size())))
        .toList();
  }

  /** One pattern stop out of its place is a wrong time. Three in a row are a detour. */
  private static boolean misplaced(List<Call> calls, int[] match, int i, StopOrder order) {
    if (match[i] != StopOrder.OFF || order.positionsOf(calls.get(i).stopId()).length == 0) {
      return false;
    }
    int from = i;
    int to = i;
    while (from > 0 && match[from - 1] == StopOrder.OFF) {
      from--;
    }
    while (to + 1 < match.length && match[to + 1] == StopOrder.OFF) {
      to++;
    }
    return to - from < 2;
  }

  /**
   * A trip's first stop has no departure, in a log that has them or where buses are known to wait.
   */
  private static boolean hidesLayover(Passage first, List<Call> calls, StopPattern pattern) {
    if (first.call().times().departs()
        || !first.onPattern()
        || calls.size() == 1
        || pattern.layovers().prompt().contains(first.call().stopId())) {
      return false;
    }
    return pattern.layovers().atStart().contains(first.call().stopId())
        || (first.position() == 0
            && (pattern.layovers().departures()
                || timedTwice(calls.subList(1, Math.max(2, calls.size() - 1)))));
  }

  private static boolean timedTwice(List<Call> calls) {
    return calls.stream().allMatch(call -> call.times().arrives() && call.times().departs());
  }

  /** Its first stop on the pattern, which decides its period. */
  public Optional<Passage> start() {
    return passages.stream().filter(Passage::onPattern).findFirst();
  }

  /** The last stop on the pattern that it was seen at. */
  public Optional<Passage> end() {
    return passages.stream().filter(Passage::onPattern).reduce((earlier, later) -> later);
  }

  /** Its spans on its own pattern. Each of its rows is counted as used, or under a notice. */
  public List<Span> spans(TripRules rules, Notices notices) {
    List<Span> spans = new ArrayList<>();
    boolean[] used = new boolean[passages.size()];
    for (int i = 1; i < passages.size(); i++) {
      Passage from = passages.get(i - 1);
      Passage to = passages.get(i);
      // A detour is not the sum of the links that it goes round.
      if (!from.onPattern() || !to.onPattern() || !from.leadsTo(to)) {
        continue;
      }
      Span span = Span.of(from.position() + 1, to.position(), from.secondsTo(to));
      if (span.seconds() > rules.maxGap().toSeconds()) {
        note(NoticeCode.LONG_GAP, from, to, notices);
        continue;
      }
      if (span.ragged()) {
        note(NoticeCode.SKIPPED_STOPS, from, to, notices);
      }
      spans.add(span);
      used[i - 1] = true;
      used[i] = true;
    }
    for (int i = 0; i < passages.size(); i++) {
      Passage passage = passages.get(i);
      if (used[i]) {
        notices.useRows(passage.call().rows());
      } else {
        NoticeCode code = passage.onPattern() ? NoticeCode.LONE_STOP : NoticeCode.OFF_PATTERN;
        trip.setAside(passage.call(), code, notices);
      }
    }
    if (!spans.isEmpty()) {
      notices.useTrip();
      if (!trip.route().equals(pattern.id().route())) {
        trip.note(NoticeCode.NO_DIRECTION, notices);
      }
      if (pattern.byDepartures()) {
        trip.note(NoticeCode.DEPARTURES_USED, notices);
      } else if (rules.isLayover(passages.get(0).call().times())) {
        trip.note(NoticeCode.LAYOVER, notices);
      }
    }
    return spans;
  }

  /**
   * As a row of its own pattern, with the given spans of its own and what is known of its stays.
   */
  public AlignedTrip aligned(ServiceCalendar calendar, List<Span> spans, Map<Integer, Stay> stays) {
    Map<Integer, Double> shifts = new HashMap<>();
    Map<Integer, Passage> entries = new HashMap<>();
    for (int i = 1; i < passages.size(); i++) {
      Passage from = passages.get(i - 1);
      from.noteShift(passages.get(i), from.position() + 1, shifts);
      entries.put(from.position() + 1, from);
    }
    return aligned(
        calendar,
        new Borrowing.Loan(pattern, start().orElseThrow(), spans, shifts, entries),
        stays);
  }

  AlignedTrip aligned(ServiceCalendar calendar, Borrowing.Loan loan, Map<Integer, Stay> stays) {
    Map<Integer, Stay> included = new HashMap<>();
    for (Span span : stays.isEmpty() ? List.<Span>of() : loan.spans()) {
      Passage entry = Objects.requireNonNull(loan.entries().get(span.firstLink()));
      Stay stay = stays.get(entry.position());
      // A layover is no part of a span.
      if (stay != null && entry.left() == entry.reached()) {
        included.put(span.firstLink(), stay);
      }
    }
    LocalDateTime start = loan.start().localTime();
    return new AlignedTrip(
        calendar.key(loan.target().id(), trip.serviceDate(), start),
        pattern.id(),
        trip.serviceDate(),
        trip.id(),
        start,
        List.copyOf(loan.spans()),
        loan.start().call().origin(),
        loan.shifts(),
        ScheduledStart.of(trip),
        included);
  }

  private void note(NoticeCode code, Passage from, Passage to, Notices notices) {
    String detail = from.call().stopId() + " to " + to.call().stopId();
    notices.add(code, trip.route().routeId(), 1, to.call().origin(), detail);
  }
}
