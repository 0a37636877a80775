package io.linkcov.jobs.forecast;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The moment that {@code forecast --at} replays.
 *
 * @param instant in milliseconds since the epoch, where a zone or offset fixes it. Without one,
 *     each row is compared on its own local clock.
 */
public record ForecastMoment(LocalDateTime local, @Nullable Long instant) implements Serializable {

  /**
   * The text of the flag, once it is known to be a time. A date is optional, and so is an offset.
   */
  public record Asked(Optional<LocalDate> date, LocalTime time, Optional<ZoneOffset> offset) {
    private static final DateTimeFormatter FORMAT =
        DateTimeFormatter.ofPattern("[uuuu-MM-dd['T'][ ]]H:mm[:ss][XXX]", Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    public static Asked parse(String text) {
      try {
        TemporalAccessor parsed = FORMAT.parse(text.strip());
        return new Asked(
            Optional.ofNullable(parsed.query(TemporalQueries.localDate())),
            LocalTime.from(parsed),
            Optional.ofNullable(parsed.query(TemporalQueries.offset())));
      } catch (DateTimeException e) {
        throw new UserError(
            "--at takes a local time such as \"2026-03-06 08:15\", not " + Text.quote(text) + ".",
            e);
      }
    }

    /** A time without a date is on the one date that has most of the visits. */
    ForecastMoment resolve(Dataset<Row> visits, @Nullable ZoneId zone) {
      LocalDateTime local = date.orElseGet(() -> mainDate(visits)).atTime(time);
      ZoneId fixed = offset.isPresent() ? offset.get() : zone;
      return new ForecastMoment(
          local, fixed == null ? null : local.atZone(fixed).toInstant().toEpochMilli());
    }

    private LocalDate mainDate(Dataset<Row> visits) {
      Map<LocalDate, Long> rows =
          visits.select("service_date").javaRDD().map(row -> row.getLocalDate(0)).countByValue();
      long all = rows.values().stream().mapToLong(count -> count).sum();
      return rows.entrySet().stream()
          .filter(day -> day.getValue() > MAIN_SHARE * all)
          .map(Map.Entry::getKey)
          .findAny()
          .orElseThrow(
              () ->
                  new UserError(
                      "--at "
                          + time
                          + " needs a date, since the input is not of one day. Write it as"
                          + " \"2026-03-06 "
                          + time
                          + "\"."));
    }
  }

  /** A day's log may have a few rows after midnight. */
  private static final double MAIN_SHARE = 0.8;

  /**
   * In milliseconds since the epoch, for a row whose local clock is so many seconds ahead of UTC.
   */
  private long millis(int offset) {
    return instant != null
        ? instant
        : local.toInstant(ZoneOffset.ofTotalSeconds(offset)).toEpochMilli();
  }

  /** The seconds from a time until this moment. */
  double secondsSince(ZonedDateTime time) {
    return (millis(time.getOffset().getTotalSeconds()) - time.toInstant().toEpochMilli()) / 1000.0;
  }

  private Column millis() {
    return functions
        .lit(millis(0))
        .minus(instant != null ? functions.lit(0) : functions.expr("1000L * utc_offset"));
  }

  /**
   * The visits that had begun and been published by then, without the departures that were still to
   * come.
   */
  Dataset<Row> known(Dataset<Row> visits) {
    Column begun =
        functions.coalesce(functions.col("arrival_time"), functions.col("departure_time"));
    Column departure = functions.col("departure_time");
    return visits
        .filter(begun.isNull().or(begun.leq(millis())))
        .filter(
            functions.coalesce(functions.col("published_time").leq(millis()), functions.lit(true)))
        .withColumn("departure_time", functions.when(departure.leq(millis()), departure));
  }

  /**
   * The same for a traced trip, whose times may have been moved past midnight or a clock change.
   */
  Optional<Trip> known(Trip trip, Notices notices) {
    List<Call> calls = new ArrayList<>();
    for (Call call : trip.calls()) {
      Times times = call.times();
      long now = millis(times.offset());
      if (times.first() > now) {
        trip.setAside(call, NoticeCode.NOT_YET_KNOWN, notices);
      } else {
        calls.add(
            times.last() <= now
                ? call
                : new Call(
                    call.stopId(),
                    call.stopName(),
                    call.sequence(),
                    new Times(times.arrival(), Times.NONE, times.offset()),
                    call.rows(),
                    call.origin(),
                    call.planned(),
                    call.inferred()));
      }
    }
    return calls.isEmpty() ? Optional.empty() : Optional.of(trip.withCalls(calls));
  }
}
