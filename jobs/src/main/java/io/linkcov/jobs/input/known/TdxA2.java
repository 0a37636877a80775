package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** The stop events of Taiwan's TDX platform. */
final class TdxA2 {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "TDX A2",
          LogLayout.Kind.VISITS,
          "!route_id=SubRouteUID !stop_id=StopUID !event_type=A2EventType !event_time=GPSTime"
              + " direction=Direction vehicle_id=PlateNumb stop_name=StopName|StopName.Zh_tw"
              + " stop_sequence=StopSequence");

  private TdxA2() {}
}
