package io.linkcov.analysis.street;

import io.linkcov.model.LinkScales;
import io.linkcov.model.Span;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Each time that a bus drove a link of one pattern, in flat arrays and trip by trip. Links count
 * from 0. A span of several links gives each of them a passage of less weight.
 */
public final class Passages {
  /** Days are held out in up to this many blocks. Each block costs one more smoothing. */
  static final int FOLDS = 5;

  /** The number of the pattern's own route among the sources. */
  static final int OWN = 0;

  final int links;
  final List<String> dayTypes;
  final int sources;
  final int dates;

  /** By trip: where its passages start, and one more entry for the end. */
  final int[] firstOfTrip;

  final int[] source;
  final int[] dayType;
  final int[] fold;

  /** By day type: whether its folds are whole days. With only one date they are trips. */
  final boolean[] foldedByDay;

  /** By passage. */
  final int[] link;

  /** How many links its span has, and that span's time. */
  final int[] spanLinks;

  final double[] spanSeconds;

  /** When the bus entered the link, in seconds since the midnight before the first start. */
  final double[] entered;

  /** The first estimates of each link's mean and variance. */
  final LinkScales scales;

  Passages(int links, List<DatedTrip> trips) {
    this.links = links;
    scales = LinkScales.ofOneRoute(links, trips.stream().map(DatedTrip::observation).toList());
    SortedMap<String, SortedSet<LocalDate>> calendar = new TreeMap<>();
    trips.forEach(
        trip ->
            calendar
                .computeIfAbsent(trip.dayType(), type -> new TreeSet<>())
                .add(trip.serviceDate()));
    dayTypes = List.copyOf(calendar.keySet());
    List<List<LocalDate>> days = calendar.values().stream().map(List::copyOf).toList();
    dates = days.stream().mapToInt(List::size).sum();
    foldedByDay = new boolean[days.size()];
    IntStream.range(0, days.size()).forEach(type -> foldedByDay[type] = days.get(type).size() > 1);

    int count =
        trips.stream()
            .flatMap(trip -> trip.observation().spans().stream())
            .mapToInt(Span::links)
            .sum();
    firstOfTrip = new int[trips.size() + 1];
    source = new int[trips.size()];
    dayType = new int[trips.size()];
    fold = new int[trips.size()];
    link = new int[count];
    spanLinks = new int[count];
    spanSeconds = new double[count];
    entered = new double[count];
    Map<Optional<String>, Integer> numbers = new HashMap<>(Map.of(Optional.empty(), OWN));
    LocalDate first =
        trips.stream()
            .map(trip -> trip.start().toLocalDate())
            .min(Comparator.naturalOrder())
            .orElseThrow();
    for (int i = 0; i < trips.size(); i++) {
      DatedTrip trip = trips.get(i);
      numbers.putIfAbsent(trip.observation().donor(), numbers.size());
      source[i] = Objects.requireNonNull(numbers.get(trip.observation().donor()));
      dayType[i] = dayTypes.indexOf(trip.dayType());
      List<LocalDate> alike = days.get(dayType[i]);
      fold[i] =
          alike.size() > 1
              ? Collections.binarySearch(alike, trip.serviceDate())
                  * Math.min(FOLDS, alike.size())
                  / alike.size()
              : i % FOLDS;
      double start =
          86_400.0 * ChronoUnit.DAYS.between(first, trip.start().toLocalDate())
              + trip.start().toLocalTime().toSecondOfDay();
      firstOfTrip[i + 1] = lay(trip.observation().spans(), start, firstOfTrip[i]);
    }
    sources = numbers.size();
  }

  /** Returns the next free passage. Links without a time are taken to last as long as usual. */
  private int lay(List<Span> spans, double start, int from) {
    double[] usual = scales.centres();
    double clock = start;
    int next = from;
    for (Span span : spans) {
      for (int missing = next == from ? span.firstLink() : link[next - 1] + 1;
          missing < span.firstLink() - 1;
          missing++) {
        clock += Math.max(0, usual[missing]);
      }
      double seconds = Math.max(0, span.seconds());
      for (int part = 0; part < span.links(); part++, next++) {
        link[next] = span.firstLink() - 1 + part;
        spanLinks[next] = span.links();
        spanSeconds[next] = span.seconds();
        entered[next] = clock + seconds * part / span.links();
      }
      clock += seconds;
    }
    return next;
  }

  public int trips() {
    return source.length;
  }

  /** A trip's passages are those from its first up to the next trip's first. */
  public int first(int trip) {
    return firstOfTrip[trip];
  }

  public boolean own(int trip) {
    return source[trip] == OWN;
  }

  public int fold(int trip) {
    return fold[trip];
  }

  /** Whether the trip's whole day is held out with it. */
  public boolean foldedByDay(int trip) {
    return foldedByDay[dayType[trip]];
  }

  public int dates() {
    return dates;
  }

  public int link(int passage) {
    return link[passage];
  }

  public boolean alone(int passage) {
    return spanLinks[passage] == 1;
  }

  public double entered(int passage) {
    return entered[passage];
  }

  /** When the bus left a link that it measured alone. */
  public double finished(int passage) {
    return entered[passage] + spanSeconds[passage];
  }
}
