package io.linkcov.jobs.store;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Visits as Spark rows: what is shuffled, and what {@code visits/} holds. A position is a row with
 * a place.
 */
public final class VisitRows {
  /**
   * Times are milliseconds since the epoch here, and timestamps in the store. Older stores lack the
   * columns after {@code service_date}, which are read as null.
   */
  public static final StructType SCHEMA =
      StructType.fromDDL(
          "route_id STRING, direction STRING, trip_id STRING, vehicle_id STRING, stop_id STRING,"
              + " stop_name STRING, stop_sequence INT, arrival_time BIGINT, departure_time BIGINT,"
              + " utc_offset INT, dated BOOLEAN, time_doubt STRING, source INT, line BIGINT,"
              + " service_date DATE, member STRING, published_time BIGINT, scheduled_trip_id"
              + " STRING, set_aside STRING, scheduled_arrival INT, scheduled_departure INT,"
              + " timing_point BOOLEAN, latitude DOUBLE, longitude DOUBLE, trip_start STRING,"
              + " heard_time BIGINT, arrival_delay INT, departure_delay INT, unmeasured"
              + " ARRAY<STRUCT<stop_id: STRING, stop_sequence: INT, scheduled_arrival: INT,"
              + " scheduled_departure: INT, timing_point: BOOLEAN>>, block_id STRING,"
              + " arrival_uncertainty INT, departure_uncertainty INT, added BOOLEAN");

  /** About what a row takes in a shuffle. */
  public static final long BYTES = 160;

  private static final List<String> TIMES =
      List.of("arrival_time", "departure_time", "published_time", "heard_time");

  private VisitRows() {}

  /** Takes the number that stands for the visit's file. */
  public static Row row(Visit visit, int source) {
    return row(visit, source, "");
  }

  /** Takes what follows the file's name in the name of a zip's member or a workbook's sheet. */
  public static Row row(Visit visit, int source, String member) {
    Remarks remarks = visit.remarks();
    NoticeCode unwanted = remarks.unwanted();
    Times times = visit.times();
    Place place = remarks.place();
    @Nullable Object[] values = {
      orNull(visit.route().routeId()),
      orNull(visit.route().direction()),
      orNull(visit.tripId()),
      orNull(visit.vehicleId()),
      orNull(visit.stopId()),
      orNull(visit.stopName()),
      visit.sequence() == Visit.NO_SEQUENCE ? null : visit.sequence(),
      times.arrives() ? times.arrival() : null,
      times.departs() ? times.departure() : null,
      times.offset(),
      visit.serviceDate() != null,
      visit.doubt() == Visit.Doubt.NONE ? null : visit.doubt().name(),
      source,
      visit.origin().line(),
      visit.date(),
      orNull(member),
      remarks.published() == Times.NONE ? null : remarks.published(),
      orNull(remarks.scheduledTripId()),
      unwanted == null ? null : unwanted.code(),
      remarks.planned().timed() ? remarks.planned().arrival() : null,
      remarks.planned().timed() ? remarks.planned().departure() : null,
      remarks.planned().timed() ? remarks.planned().marked() : null,
      place == null ? null : place.latitude(),
      place == null ? null : place.longitude(),
      orNull(remarks.tripStart()),
      remarks.update().heard() == Times.NONE ? null : remarks.update().heard(),
      remarks.update().arrivalDelay(),
      remarks.update().departureDelay(),
      remarks.unmeasured().isEmpty()
          ? null
          : remarks.unmeasured().stream().map(VisitRows::row).toArray(Row[]::new),
      orNull(remarks.block()),
      remarks.update().arrivalUncertainty() == 0 ? null : remarks.update().arrivalUncertainty(),
      remarks.update().departureUncertainty() == 0 ? null : remarks.update().departureUncertainty(),
      remarks.update().added() ? true : null
    };
    return RowFactory.create(values);
  }

  /** Takes a row with the columns in {@link #inOrder their order}, and each source's file name. */
  public static Visit visit(Row row, Map<Integer, String> files) {
    String file = files.getOrDefault(row.getInt(12), "?");
    return new Visit(
        new RouteDirection(text(row, 0), text(row, 1)),
        text(row, 2),
        text(row, 3),
        text(row, 4),
        text(row, 5),
        row.isNullAt(6) ? Visit.NO_SEQUENCE : row.getInt(6),
        new Times(
            row.isNullAt(7) ? Times.NONE : row.getLong(7),
            row.isNullAt(8) ? Times.NONE : row.getLong(8),
            row.getInt(9)),
        row.getBoolean(10) ? row.getLocalDate(14) : null,
        row.isNullAt(11) ? Visit.Doubt.NONE : Visit.Doubt.valueOf(row.getString(11)),
        new Origin(row.isNullAt(15) ? file : file + row.getString(15), row.getLong(13)),
        new Remarks(
            row.isNullAt(16) ? Times.NONE : row.getLong(16),
            text(row, 17),
            row.isNullAt(18)
                ? null
                : NoticeCode.valueOf(row.getString(18).toUpperCase(Locale.ROOT)),
            row.isNullAt(19)
                ? ScheduledTime.NONE
                : new ScheduledTime(row.getInt(19), row.getInt(20), row.getBoolean(21)),
            row.isNullAt(22) ? null : new Place(row.getDouble(22), row.getDouble(23)),
            text(row, 24),
            update(row),
            text(row, 29),
            row.isNullAt(28)
                ? List.of()
                : row.<Row>getList(28).stream().map(VisitRows::call).toList()));
  }

  private static Row row(ScheduledCall call) {
    ScheduledTime time = call.time();
    return RowFactory.create(
        call.stopId(), call.sequence(), time.arrival(), time.departure(), time.marked());
  }

  private static ScheduledCall call(Row row) {
    return new ScheduledCall(
        row.getString(0),
        row.getInt(1),
        new ScheduledTime(row.getInt(2), row.getInt(3), row.getBoolean(4)));
  }

  private static TripUpdate update(Row row) {
    return new TripUpdate(
        row.isNullAt(25) ? Times.NONE : row.getLong(25),
        (Integer) row.get(26),
        (Integer) row.get(27),
        row.isNullAt(30) ? 0 : row.getInt(30),
        row.isNullAt(31) ? 0 : row.getInt(31),
        !row.isNullAt(32));
  }

  /** The row of a visit that was made from another row, of the same file. */
  public static Row changed(Row row, Visit visit) {
    return row(visit, row.getInt(12), text(row, 15));
  }

  public static Dataset<Row> inOrder(Dataset<Row> visits) {
    return visits.selectExpr(SCHEMA.fieldNames());
  }

  /** All that a row says, without where it came from. */
  public static Column[] content() {
    return Arrays.stream(SCHEMA.fieldNames())
        .filter(name -> !List.of("source", "member", "line").contains(name))
        .map(functions::col)
        .toArray(Column[]::new);
  }

  public static StructType storedSchema() {
    return StructType.fromDDL(SCHEMA.toDDL().replace("_time BIGINT", "_time TIMESTAMP"));
  }

  public static Dataset<Row> toStored(Dataset<Row> visits) {
    return convertTimes(visits, "timestamp_millis");
  }

  public static Dataset<Row> fromStored(Dataset<Row> stored) {
    return inOrder(convertTimes(stored, "unix_millis"));
  }

  private static Dataset<Row> convertTimes(Dataset<Row> visits, String function) {
    return visits.withColumns(
        TIMES.stream()
            .collect(
                Collectors.toMap(
                    name -> name, name -> functions.expr(function + "(" + name + ")"))));
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  private static String text(Row row, int index) {
    return row.isNullAt(index) ? "" : row.getString(index);
  }
}
