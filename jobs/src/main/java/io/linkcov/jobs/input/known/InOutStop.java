package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** The paper's log, with one row as a bus enters a stop and one as it leaves. */
final class InOutStop {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "in-out-stop",
          LogLayout.Kind.VISITS,
          "!route_id=ROUTE_ID !stop_id=ROUTE_STA_ID !event_type=AD_FLAG !event_time=AD_TIME"
              + " direction=ROUTESUB_ID trip_id=TRIP_ID vehicle_id=OBUID stop_name=STOP_NAME");

  private InOutStop() {}
}
