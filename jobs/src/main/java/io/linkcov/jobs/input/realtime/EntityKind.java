package io.linkcov.jobs.input.realtime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The two kinds of entity that tell where buses were, each with the table that it makes. */
public enum EntityKind {
  VEHICLE_POSITIONS,
  TRIP_UPDATES;

  public List<String> header() {
    return this == VEHICLE_POSITIONS ? PositionRows.HEADER : UpdateRows.HEADER;
  }

  public static List<EntityKind> allIn(Snapshot snapshot) {
    return Arrays.stream(values())
        .filter(kind -> kind.messages(snapshot).findAny().isPresent())
        .toList();
  }

  public List<String[]> rows(Snapshot snapshot) {
    return this == VEHICLE_POSITIONS
        ? messages(snapshot).map(vehicle -> PositionRows.of(vehicle, snapshot.published())).toList()
        : UpdateRows.of(messages(snapshot).toList(), snapshot.published());
  }

  private Stream<Message> messages(Snapshot snapshot) {
    return this == VEHICLE_POSITIONS
        ? snapshot.messages("vehicle", 4)
        : Stream.concat(snapshot.messages("trip_update", 3), snapshot.looseUpdates().stream());
  }
}
