package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** Switzerland's Ist-Daten. ANKUNFTSZEIT and ABFAHRTSZEIT are the timetable's, and are not read. */
final class IstDaten {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "Ist-Daten",
          LogLayout.Kind.VISITS,
          "!route_id=LINIEN_ID !trip_id=FAHRT_BEZEICHNER !stop_id=BPUIC !service_date=BETRIEBSTAG"
              + " arrival_time=AN_PROGNOSE departure_time=AB_PROGNOSE stop_name=HALTESTELLEN_NAME");

  private IstDaten() {}
}
