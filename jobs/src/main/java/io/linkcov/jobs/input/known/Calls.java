package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** Calls as Bus Data NYC infers them. Their routes come from a feed. */
final class Calls {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "calls",
          LogLayout.Kind.VISITS,
          "!trip_id=trip_id !stop_id=stop_id !arrival_time=call_time route_id=route_id"
              + " direction=direction_id vehicle_id=vehicle_id service_date=date");

  private Calls() {}
}
