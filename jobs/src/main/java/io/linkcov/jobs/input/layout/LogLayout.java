package io.linkcov.jobs.input.layout;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The column names of one kind of log. A header is of a layout when it has the required columns, a
 * time, and a trip or a vehicle.
 */
public record LogLayout(String title, Kind kind, List<Entry> entries, boolean inSeconds)
    implements Serializable {
  /** What its rows are. */
  public enum Kind {
    VISITS,
    TIDES_VISITS,
    TIDES_TRIPS,
    POSITIONS,
    TIDES_POSITIONS,
    TRIP_UPDATES
  }

  /** One field's possible column names. */
  public record Entry(Field field, List<String> names, boolean required) implements Serializable {}

  /** Each entry is {@code field=Column}, with other spellings after "|", and "!" if required. */
  public static LogLayout of(String title, Kind kind, String entries) {
    List<Entry> parsed = new ArrayList<>();
    for (String entry : entries.split(" ", -1)) {
      String[] sides = entry.replace("!", "").split("=", -1);
      Field field = Field.valueOf(sides[0].toUpperCase(Locale.ROOT));
      parsed.add(new Entry(field, List.of(sides[1].split("\\|", -1)), entry.startsWith("!")));
    }
    return new LogLayout(title, kind, List.copyOf(parsed), false);
  }

  /** The same, with times that are seconds after the service date's midnight. */
  public LogLayout withSeconds() {
    return new LogLayout(title, kind, entries, true);
  }

  public boolean listsTrips() {
    return kind == Kind.TIDES_TRIPS;
  }

  public boolean tides() {
    return kind == Kind.TIDES_VISITS || kind == Kind.TIDES_TRIPS || kind == Kind.TIDES_POSITIONS;
  }

  public boolean tripUpdates() {
    return kind == Kind.TRIP_UPDATES;
  }

  /** Whether its times mostly come in UTC, so that the GTFS feed's zone gives the local clock. */
  public boolean live() {
    return positions() || tripUpdates();
  }

  public boolean positions() {
    return kind == Kind.POSITIONS || kind == Kind.TIDES_POSITIONS;
  }

  /** Whether a column that the user names for a field counts in it. */
  boolean takes(Field field) {
    return positions()
        ? entries.stream().anyMatch(entry -> entry.field == field)
        : !field.onlyOfPositions();
  }
}
