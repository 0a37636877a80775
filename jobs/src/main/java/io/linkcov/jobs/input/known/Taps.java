package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** Smart-card taps. A stop's first tap stands for the arrival. */
final class Taps {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "smart-card taps",
          LogLayout.Kind.VISITS,
          "!route_id=route_id !stop_id=stop_id !arrival_time=tap_time"
              + " direction=direction|direction_id trip_id=trip_id vehicle_id=vehicle_id"
              + " stop_name=stop_name");

  private Taps() {}
}
