package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.PatternId;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** The rules that judge a pattern's trips and spans by its other trips. */
public final class Screening {
  /** Fewer trips than this, in all periods together, tell nothing of a link's time and spread. */
  public static final int FEWEST_TRIPS = 3;

  /** Passing stops saves time and a busier route loses some, but not by this factor. */
  private static final double SAME_STREET_FACTOR = 1.6;

  private static final double SAME_STREET_SECONDS = 30;

  private final Notices notices;
  private final UsualTimes usual;
  private final WildTimes wild;

  private Screening(List<AlignedTrip> trips, TripRules rules, Notices notices) {
    this.notices = notices;
    usual = new UsualTimes(trips);
    wild = new WildTimes(trips, usual, rules);
  }

  /** The dates on which one pattern's trips are left out. */
  public static Set<LocalDate> unusualDays(
      List<AlignedTrip> all, TripRules rules, Notices notices) {
    return Double.isFinite(rules.wildSds()) ? UnusualDays.of(all, notices) : Set.of();
  }

  /** Its trips, less those dates, wild times and sums along other streets. */
  public static List<AlignedTrip> screen(
      List<AlignedTrip> all, Set<LocalDate> unusual, TripRules rules, Notices notices) {
    List<AlignedTrip> trips =
        all.stream().filter(trip -> !unusual.contains(trip.serviceDate())).toList();
    Screening screening = new Screening(trips, rules, notices);
    List<AlignedTrip> kept =
        trips.stream().map(screening::screened).filter(trip -> !trip.spans().isEmpty()).toList();
    noteThinLinks(kept, notices);
    return kept;
  }

  private AlignedTrip screened(AlignedTrip trip) {
    Predicate<Span> isWild = wild.of(trip);
    List<Span> kept = new ArrayList<>(trip.spans());
    return kept.removeIf(span -> !keeps(trip, span, isWild))
        ? trip.withSpans(List.copyOf(kept))
        : trip;
  }

  private boolean keeps(AlignedTrip trip, Span span, Predicate<Span> isWild) {
    NoticeCode code;
    if (trip.borrowed() && span.ragged() && takesAnotherStreet(trip, span)) {
      code = NoticeCode.OTHER_STREET;
    } else if (isWild.test(span)) {
      code = NoticeCode.WILD_TIME;
    } else {
      return true;
    }
    String detail =
        String.format(
            Locale.ROOT,
            "trip %s took %.0f s from link %d",
            trip.tripId(),
            span.seconds(),
            span.firstLink());
    notices.add(code, trip.key().pattern().routeId(), 1, trip.origin(), detail);
    return false;
  }

  private boolean takesAnotherStreet(AlignedTrip trip, Span span) {
    String period = trip.key().period();
    double donor = usual.median(trip.source(), period, span);
    return usual
        .of(trip.key().pattern(), period)
        .of(span)
        .map(RobustSpread::median)
        .filter(own -> Math.abs(donor - own) > SAME_STREET_SECONDS)
        .filter(own -> Math.max(donor / own, own / donor) > SAME_STREET_FACTOR)
        .isPresent();
  }

  /** A pattern that is that thin as a whole has no fit, and the fits table says so. */
  private static void noteThinLinks(List<AlignedTrip> trips, Notices notices) {
    if (trips.stream().filter(trip -> !trip.borrowed()).count() < FEWEST_TRIPS) {
      return;
    }
    int[] counts = new int[0];
    SortedMap<Integer, List<AlignedTrip>> covering = new TreeMap<>();
    for (AlignedTrip trip : trips) {
      for (Span span : trip.spans()) {
        counts =
            span.lastLink() < counts.length ? counts : Arrays.copyOf(counts, 2 * span.lastLink());
        for (int link = span.firstLink(); link <= span.lastLink(); link++) {
          if (counts[link]++ < FEWEST_TRIPS) {
            covering.computeIfAbsent(link, any -> new ArrayList<>()).add(trip);
          }
        }
      }
    }
    covering.forEach(
        (link, few) -> {
          if (few.size() < FEWEST_TRIPS) {
            PatternId pattern = few.get(0).key().pattern();
            notices.add(
                NoticeCode.THIN_LINK,
                pattern.routeId(),
                1,
                few.stream().map(AlignedTrip::origin).min(Comparator.naturalOrder()).orElseThrow(),
                "link " + link + " of " + pattern.describe());
          }
        });
  }

  /** Tells which of a trip's spans are wild among these trips. */
  public static Function<AlignedTrip, Predicate<Span>> wild(
      List<AlignedTrip> trips, TripRules rules) {
    return new Screening(trips, rules, new Notices()).wild::of;
  }
}
