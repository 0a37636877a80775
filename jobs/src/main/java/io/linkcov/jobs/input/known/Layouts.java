package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;
import java.util.List;

/** The known layouts. Of two that explain a header equally well, the earlier is taken. */
public final class Layouts {
  public static final List<LogLayout> ALL =
      List.of(
          StopVisits.LAYOUT,
          InOutStop.LAYOUT,
          Events.LAYOUT,
          TdxA2.LAYOUT,
          MbtaCrossings.LAYOUT,
          MbtaTimepoints.LAYOUT,
          TransitMaster.LAYOUT,
          Calls.LAYOUT,
          Taps.LAYOUT,
          TidesVisits.LAYOUT,
          TidesTrips.LAYOUT,
          IstDaten.LAYOUT,
          VisitsWithoutRoute.LAYOUT,
          TidesLocations.LAYOUT,
          Positions.LAYOUT,
          TripUpdates.LAYOUT);

  /** Those of the tables that snapshots make. */
  public static final List<LogLayout> REALTIME = List.of(Positions.LAYOUT, TripUpdates.LAYOUT);

  private Layouts() {}
}
