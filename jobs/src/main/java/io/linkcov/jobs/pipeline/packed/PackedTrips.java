package io.linkcov.jobs.pipeline.packed;

import io.linkcov.jobs.platform.spark.Packer;
import io.linkcov.jobs.platform.spark.Unpacker;
import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ScheduledStart;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Some aligned trips of one fit. */
public record PackedTrips(FitKey key, byte[] bytes) implements Serializable {
  public static PackedTrips of(List<AlignedTrip> trips) {
    Packer out = new Packer();
    trips.forEach(trip -> pack(trip, out));
    return new PackedTrips(trips.get(0).key(), out.bytes());
  }

  /** Takes the trips of any fits in any order, and holds them only as bytes. */
  public static List<PackedTrips> byFit(Iterator<AlignedTrip> trips) {
    Map<FitKey, Packer> fits = new LinkedHashMap<>();
    trips.forEachRemaining(
        trip -> pack(trip, fits.computeIfAbsent(trip.key(), key -> new Packer())));
    return fits.entrySet().stream()
        .map(fit -> new PackedTrips(fit.getKey(), fit.getValue().bytes()))
        .toList();
  }

  private static void pack(AlignedTrip trip, Packer out) {
    out.text(trip.source().routeId());
    out.text(trip.source().direction());
    out.whole(trip.source().number());
    out.date(trip.serviceDate());
    out.text(trip.tripId());
    out.dateTime(trip.start());
    out.whole(trip.spans().size());
    for (Span span : trip.spans()) {
      out.whole(span.firstLink());
      out.whole(span.links());
      out.number(span.seconds());
    }
    out.text(trip.origin().file());
    out.whole(trip.origin().line());
    out.whole(trip.shifts().size());
    trip.shifts()
        .forEach(
            (link, shift) -> {
              out.whole(link);
              out.number(shift);
            });
    out.text(trip.due().tripId());
    LocalDateTime due = trip.due().start();
    out.flag(due != null);
    if (due != null) {
      out.dateTime(due);
    }
    out.whole(trip.stays().size());
    trip.stays()
        .forEach(
            (link, stay) -> {
              out.whole(link);
              out.number(stay.dwell());
              out.number(stay.hold());
            });
  }

  public List<AlignedTrip> unpack() {
    List<AlignedTrip> trips = new ArrayList<>();
    for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
      trips.add(
          new AlignedTrip(
              key,
              new PatternId(in.text(), in.text(), in.integer()),
              in.date(),
              in.text(),
              in.dateTime(),
              spans(in),
              new Origin(in.text(), in.whole()),
              byLink(in, Unpacker::number),
              new ScheduledStart(in.text(), in.flag() ? in.dateTime() : null),
              byLink(in, stay -> new Stay(stay.number(), stay.number()))));
    }
    return trips;
  }

  private static List<Span> spans(Unpacker in) {
    Span[] spans = new Span[in.integer()];
    for (int i = 0; i < spans.length; i++) {
      int first = in.integer();
      spans[i] = Span.of(first, first + in.integer() - 1, in.number());
    }
    return List.of(spans);
  }

  private static <T> Map<Integer, T> byLink(Unpacker in, Function<Unpacker, T> value) {
    int size = in.integer();
    if (size == 0) {
      return Map.of();
    }
    Map<Integer, T> values = new HashMap<>(2 * size);
    for (int i = 0; i < size; i++) {
      values.put(in.integer(), value.apply(in));
    }
    return values;
  }
}
