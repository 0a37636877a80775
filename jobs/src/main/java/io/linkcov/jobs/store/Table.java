package io.linkcov.jobs.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.types.StructType;

/** The tables, and which step writes each. {@link TableColumns} declares what they hold. */
public enum Table {
  LINKS(Writer.PREPARE),
  OBSERVATIONS(Writer.PREPARE),
  FITS(Writer.ESTIMATE),
  LINK_TIMES(Writer.ESTIMATE),
  CORRELATIONS(Writer.ESTIMATE),
  JOURNEY_TIMES(Writer.ESTIMATE),
  TIME_OF_DAY(Writer.ESTIMATE),
  FORECAST_MODELS(Writer.ESTIMATE),
  TRACES(Writer.ESTIMATE),
  DRAWS(Writer.ESTIMATE),
  IMPUTED_TRIPS(Writer.ESTIMATE),
  NOTICES(Writer.PREPARE),
  COUNTS(Writer.ESTIMATE),
  STREET_TIMES(Writer.ESTIMATE),
  SCHEDULED_TIMES(Writer.PREPARE),
  SPREAD(Writer.ESTIMATE),
  RUNNING_TIMES(Writer.ESTIMATE),
  PUNCTUALITY(Writer.PREPARE),
  PUNCTUALITY_BY_HOUR(Writer.PREPARE),
  HOLDING(Writer.PREPARE),
  SCHEDULED_TRIPS(Writer.PREPARE),
  STOP_VISITS(Writer.PREPARE),
  ROUTE_DAYS(Writer.PREPARE),
  HEADWAYS(Writer.PREPARE),
  FORECASTS(Writer.COMMAND),
  SCORES(Writer.COMMAND),
  ARRIVAL_SCORES(Writer.COMMAND),
  TRIP_TIMES(Writer.COMMAND),
  TIME_BANDS(Writer.COMMAND),
  FLEET(Writer.COMMAND),
  BROKEN_TRANSFERS(Writer.COMMAND),
  SHORT_LAYOVERS(Writer.COMMAND),
  LINK_CHANGES(Writer.COMMAND),
  JOURNEY_CHANGES(Writer.COMMAND),
  CORRIDOR_CHANGES(Writer.COMMAND),
  EARLIER_CHANGES(Writer.COMMAND);

  /** The columns that name a fit. */
  public static final List<String> KEY =
      List.of("route_id", "direction", "pattern", "day_type", "period");

  private enum Writer {
    PREPARE,
    ESTIMATE,
    /** One that writes to its own output folder, and not to a run. */
    COMMAND
  }

  private final Writer writer;

  Table(Writer writer) {
    this.writer = writer;
  }

  /** The tables that a run has. */
  public static List<Table> ofRun() {
    return Arrays.stream(values()).filter(table -> table.writer != Writer.COMMAND).toList();
  }

  /** Whether a run of the first release is without it. */
  boolean laterThanFirstRelease() {
    return compareTo(NOTICES) > 0;
  }

  public boolean prepared() {
    return writer == Writer.PREPARE;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public TableColumns columns() {
    return TableColumns.of(id());
  }

  /** Whether each of its rows belongs to one route. */
  public boolean byRoute() {
    return schema().names()[0].equals("route_id");
  }

  public StructType schema() {
    return columns().schema();
  }

  /** About what a row takes, by Spark's own estimate. */
  public long rowBytes() {
    return schema().defaultSize();
  }
}
