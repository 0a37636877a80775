package io.linkcov.jobs.store;

import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.ScheduledStart;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.PatternId;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** The rows of {@code observations}. */
public final class ObservationRows {
  /**
   * A route's folder: its id where that is safe on every file system, and else a hash. Readers take
   * the id from the real column, since Spark would read a folder {@code route_id=007} back as 7.
   */
  static final String ROUTE_FOLDER =
      "CASE WHEN length(route_id) BETWEEN 1 AND 40"
          + " AND translate(route_id, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789', '') = ''"
          + " THEN route_id ELSE concat('x', substr(md5(route_id), 1, 16)) END";

  /** About what one span takes in memory. */
  public static final long SPAN_BYTES = 32;

  private static final Origin STORED = new Origin("", 0);

  private ObservationRows() {}

  public static Row row(AlignedTrip trip) {
    Row[] spans =
        trip.spans().stream()
            .map(s -> RowFactory.create(s.firstLink(), s.lastLink(), s.seconds()))
            .toArray(Row[]::new);
    PatternId source = trip.source();
    double[] shifts =
        trip.shifts().isEmpty()
            ? null
            : trip.spans().stream()
                .mapToDouble(span -> trip.shifts().getOrDefault(span.firstLink(), 0.0))
                .toArray();
    return Keys.row(
        trip.key(),
        trip.serviceDate(),
        trip.tripId(),
        source.routeId(),
        trip.borrowed(),
        trip.start(),
        spans,
        source.direction(),
        source.number(),
        shifts,
        trip.due().tripId().isEmpty() ? null : trip.due().tripId(),
        trip.due().start(),
        stays(trip, Stay::dwell),
        stays(trip, Stay::hold));
  }

  private static @Nullable Double @Nullable [] stays(
      AlignedTrip trip, ToDoubleFunction<Stay> part) {
    @Nullable Double[] seconds = new Double[trip.stays().isEmpty() ? 0 : trip.spans().size()];
    for (int i = 0; i < seconds.length; i++) {
      Stay stay = trip.stays().get(trip.spans().get(i).firstLink());
      seconds[i] =
          stay == null || Double.isNaN(part.applyAsDouble(stay)) ? null : part.applyAsDouble(stay);
    }
    return Arrays.stream(seconds).allMatch(Objects::isNull) ? null : seconds;
  }

  private static Map<Integer, Stay> stays(Row row, List<Span> spans) {
    List<@Nullable Double> dwells = numbers(row, 16);
    List<@Nullable Double> holds = numbers(row, 17);
    Map<Integer, Stay> stays = new HashMap<>();
    for (int i = 0; i < Math.max(dwells.size(), holds.size()); i++) {
      Double dwell = dwells.isEmpty() ? null : dwells.get(i);
      Double hold = holds.isEmpty() ? null : holds.get(i);
      if (dwell != null || hold != null) {
        stays.put(
            spans.get(i).firstLink(),
            new Stay(dwell == null ? Double.NaN : dwell, hold == null ? Double.NaN : hold));
      }
    }
    return stays;
  }

  private static <T extends @Nullable Double> List<T> numbers(Row row, int column) {
    return row.isNullAt(column) ? List.of() : row.getList(column);
  }

  /** How many own trips each pattern with any observation has. */
  public static Map<PatternId, Long> ownTrips(Dataset<Row> observations) {
    return observations
        .groupBy("route_id", "direction", "pattern")
        .agg(functions.expr("count_if(NOT borrowed)"))
        .collectAsList()
        .stream()
        .collect(Collectors.toMap(Keys::pattern, row -> row.getLong(3)));
  }

  /** The trips, routes and patterns, as a manifest counts them. */
  public static Map<String, Long> counts(Map<PatternId, Long> ownTrips) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("trips", ownTrips.values().stream().mapToLong(trips -> trips).sum());
    counts.put("routes", ownTrips.keySet().stream().map(PatternId::routeId).distinct().count());
    counts.put("patterns", (long) ownTrips.size());
    return counts;
  }

  public static AlignedTrip trip(Row row) {
    List<Span> spans = new ArrayList<>();
    for (Row span : row.<Row>getList(10)) {
      spans.add(Span.of(span.getInt(0), span.getInt(1), span.getDouble(2)));
    }
    Map<Integer, Double> shifts = new HashMap<>();
    List<Double> stored = numbers(row, 13);
    for (int i = 0; i < stored.size(); i++) {
      shifts.put(spans.get(i).firstLink(), stored.get(i));
    }
    return new AlignedTrip(
        Keys.of(row),
        new PatternId(row.getString(7), row.getString(11), row.getInt(12)),
        row.getLocalDate(5),
        row.getString(6),
        (LocalDateTime) row.get(9),
        spans,
        STORED,
        shifts,
        row.isNullAt(14)
            ? ScheduledStart.NONE
            : new ScheduledStart(row.getString(14), (LocalDateTime) row.get(15)),
        stays(row, spans));
  }
}
