package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.records.feed.FeedDates;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code calendar.txt}, {@code calendar_dates.txt} and {@code feed_info.txt}. Any may be
 * absent.
 */
final class CalendarFiles {
  private final Map<String, FeedDates.Service> services = new HashMap<>();

  /** The first and last dates of the services. */
  private final SortedSet<LocalDate> served = new TreeSet<>();

  private @Nullable LocalDate statedFirst;
  private @Nullable LocalDate statedLast;

  private CalendarFiles() {}

  /** A feed covers the dates that it states, or else those from its first service to its last. */
  static FeedDates read(FeedFiles files) throws IOException {
    CalendarFiles calendar = new CalendarFiles();
    files.read("calendar", List.of("service_id", "start_date", "end_date"), calendar::weekly);
    files.read(
        "calendar_dates", List.of("service_id", "date", "exception_type"), calendar::exception);
    files.read("feed_info", List.of(), calendar::stated);
    SortedSet<LocalDate> served = calendar.served;
    return new FeedDates(
        Objects.requireNonNullElse(
            calendar.statedFirst, served.isEmpty() ? FeedDates.ANY.first() : served.first()),
        Objects.requireNonNullElse(
            calendar.statedLast, served.isEmpty() ? FeedDates.ANY.last() : served.last()),
        calendar.services);
  }

  private void weekly(FeedRow row) throws Malformed {
    int weekdays = 0;
    for (DayOfWeek day : DayOfWeek.values()) {
      weekdays |=
          row.either(day.name().toLowerCase(Locale.ROOT), 1, 0) ? 1 << (day.getValue() - 1) : 0;
    }
    FeedDates.Service service =
        new FeedDates.Service(
            row.date("start_date"), row.date("end_date"), weekdays, new HashMap<>());
    services.put(row.needed("service_id"), service);
    if (weekdays != 0) {
      served.addAll(List.of(service.first(), service.last()));
    }
  }

  private void exception(FeedRow row) throws Malformed {
    LocalDate date = row.date("date");
    boolean added = row.either("exception_type", 1, 2);
    services
        .computeIfAbsent(
            row.needed("service_id"), id -> new FeedDates.Service(date, date, 0, new HashMap<>()))
        .exceptions()
        .put(date, added);
    if (added) {
      served.add(date);
    }
  }

  private void stated(FeedRow row) throws Malformed {
    statedFirst = row.optional("feed_start_date").isEmpty() ? null : row.date("feed_start_date");
    statedLast = row.optional("feed_end_date").isEmpty() ? null : row.date("feed_end_date");
  }
}
