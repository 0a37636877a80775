package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the spans that a trip drives on other patterns' links, through an index by stop. */
public final class Borrowing implements Serializable {
  private static final long serialVersionUID = 1;

  /** How the stops of different routes are told to be the same. */
  public enum Match {
    AUTO,
    ID,
    NAME
  }

  /**
   * A trip's spans on one pattern, where it joined that pattern, and by their first links where
   * they begin.
   */
  record Loan(
      StopPattern target,
      Passage start,
      List<Span> spans,
      Map<Integer, Double> shifts,
      Map<Integer, Passage> entries) {}

  private record Place(int pattern, int position) implements Serializable {}

  /** Ids are per route where names show this many times the sharing that ids do. */
  private static final int FAR_MORE = 4;

  private final List<StopPattern> patterns;
  private final boolean byName;
  private final Map<PatternId, StopOrder> keys = new HashMap<>();
  private final Map<String, List<Place>> places = new HashMap<>();

  private Borrowing(List<StopPattern> patterns, boolean byName) {
    this.patterns = patterns;
    this.byName = byName;
    for (int index = 0; index < patterns.size(); index++) {
      StopPattern pattern = patterns.get(index);
      List<String> stops = keys(pattern, byName);
      keys.put(pattern.id(), new StopOrder(stops));
      for (int position = 0; position < pattern.links(); position++) {
        places
            .computeIfAbsent(stops.get(position), s -> new ArrayList<>())
            .add(new Place(index, position));
      }
    }
  }

  /** Lends nothing. */
  public static Borrowing none() {
    return new Borrowing(List.of(), false);
  }

  public static Borrowing of(Network network, Match match, Notices notices) {
    boolean names = matchesByName(network, match);
    if (sharedLinks(network, names) == 0) {
      notices.add(NoticeCode.NO_SHARED_LINKS, 1);
    } else if (names) {
      notices.add(NoticeCode.MATCHED_BY_NAME, 1);
    }
    return new Borrowing(network.patterns(), names);
  }

  /** Whether names, and not ids, tell which stops of different routes are the same. */
  public static boolean matchesByName(Network network, Match match) {
    return match == Match.NAME
        || (match == Match.AUTO
            && sharedLinks(network, true) > FAR_MORE * sharedLinks(network, false));
  }

  /** Counts a link once for each further route that has it. */
  private static long sharedLinks(Network network, boolean byName) {
    Map<List<String>, Set<String>> routesByLink = new HashMap<>();
    for (StopPattern pattern : network.patterns()) {
      List<String> stops = keys(pattern, byName);
      for (int link = 0; link < pattern.links(); link++) {
        routesByLink
            .computeIfAbsent(stops.subList(link, link + 2), l -> new HashSet<>())
            .add(pattern.id().routeId());
      }
    }
    return routesByLink.values().stream().mapToLong(routes -> routes.size() - 1).sum();
  }

  /** What stands for each of a pattern's stops when routes are compared. */
  public static List<String> keys(StopPattern pattern, boolean byName) {
    return IntStream.range(0, pattern.stops().size())
        .mapToObj(i -> key(pattern.stops().get(i), pattern.names().get(i), byName))
        .toList();
  }

  public static String key(String stopId, String name, boolean byName) {
    return byName && !name.isEmpty() ? name.toLowerCase(Locale.ROOT) : stopId;
  }

  List<Loan> lend(Course course, TripRules rules, Notices notices) {
    StopOrder own = keys.get(course.pattern().id());
    if (own == null) {
      return List.of();
    }
    SortedMap<Integer, Loan> loans = new TreeMap<>();
    List<Passage> passages = course.passages();
    for (int i = 1; i < passages.size(); i++) {
      Passage from = passages.get(i - 1);
      Passage to = passages.get(i);
      if (!from.leadsTo(to) || !(from.secondsTo(to) <= rules.maxGap().toSeconds())) {
        continue;
      }
      List<String> passed =
          from.onPattern() && to.onPattern()
              ? own.stops().subList(from.position() + 1, to.position())
              : List.of();
      for (Map.Entry<Integer, Span> found :
          spans(course, own, from, to, passed, loans).entrySet()) {
        StopPattern target = patterns.get(found.getKey());
        if (found.getValue().links() > rules.maxBorrowedLinks()) {
          notices.add(
              NoticeCode.LONG_BORROWED_SPAN,
              target.id().routeId(),
              1,
              to.call().origin(),
              "from route " + course.trip().route().routeId());
        } else {
          Loan loan =
              loans.computeIfAbsent(
                  found.getKey(),
                  index ->
                      new Loan(target, from, new ArrayList<>(), new HashMap<>(), new HashMap<>()));
          loan.entries.put(found.getValue().firstLink(), from);
          loan.spans.add(found.getValue());
          from.noteShift(to, found.getValue().firstLink(), loan.shifts);
        }
      }
    }
    return List.copyOf(loans.values());
  }

  /** On each pattern with both stops, the shortest span that goes on from what is already lent. */
  private Map<Integer, Span> spans(
      Course course,
      StopOrder own,
      Passage from,
      Passage to,
      List<String> passed,
      Map<Integer, Loan> loans) {
    Map<Integer, Span> spans = new HashMap<>();
    for (Place place : places.getOrDefault(key(from, own), List.of())) {
      StopPattern target = patterns.get(place.pattern);
      Loan loan = loans.get(place.pattern);
      if (!mayLend(course.pattern(), target)
          || (loan != null && place.position < loan.spans.get(loan.spans.size() - 1).lastLink())) {
        continue;
      }
      StopOrder order = Objects.requireNonNull(keys.get(target.id()));
      for (int end : order.positionsOf(key(to, own))) {
        // A stop that the donor passed, and the target does not have, is on another street.
        if (end > place.position
            && order.stops().subList(place.position + 1, end).containsAll(passed)) {
          Span span = Span.of(place.position + 1, end, from.secondsTo(to));
          spans.merge(place.pattern, span, (a, b) -> b.links() < a.links() ? b : a);
        }
      }
    }
    return spans;
  }

  private String key(Passage passage, StopOrder own) {
    return passage.onPattern()
        ? own.stops().get(passage.position())
        : key(passage.call().stopId(), passage.call().stopName(), byName);
  }

  /** A name stands for both sides of a street, so it never joins a route's two directions. */
  private boolean mayLend(StopPattern donor, StopPattern target) {
    boolean opposite =
        donor.id().routeId().equals(target.id().routeId())
            && !donor.id().direction().equals(target.id().direction());
    return !donor.id().equals(target.id())
        && donor.byDepartures() == target.byDepartures()
        && !(byName && opposite);
  }
}
