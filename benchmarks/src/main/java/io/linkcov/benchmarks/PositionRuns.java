package io.linkcov.benchmarks;

import java.io.IOException;
import java.sql.SQLException;

/** Preparing GPS positions, against as many stop visits. */
record PositionRuns(Bench bench) {
  /** At a position every 30 s, these routes give about a million positions a day. */
  private static final String CITY = "simulate --routes 27 --links 30 --trips 192 --skip 0";

  void print() throws IOException, InterruptedException, SQLException {
    Bench.header("`prepare` in a 4 GB heap", "rows", "seconds", "seconds a million");
    double[] few = positions(1);
    double[] many = positions(10);
    double[] visits = visits(many[0]);
    Bench.row(
        "%nTen times the positions take %.1f times as long. A position takes %.2f times as long as"
            + " a stop visit.",
        many[1] / few[1], many[1] / many[0] / (visits[1] / visits[0]));
  }

  private double[] positions(int days) throws IOException, InterruptedException, SQLException {
    bench.linkcov(CITY + " --positions --output gps" + days + " --days " + days);
    return prepare("positions", "gps" + days + "/positions", " --gtfs gps" + days + "/gtfs");
  }

  /** The same trips' visits, one to a row, in as many copies of the city as make so many rows. */
  private double[] visits(double rows) throws IOException, InterruptedException, SQLException {
    Bench.query(
        """
        CREATE TABLE visits AS
        SELECT ROUTE_ID, ROUTESUB_ID, TRIP_ID, OBUID, ROUTE_STA_ID, min(AD_TIME) AS arrival, max(AD_TIME) AS departure
        FROM read_csv('%s/gps10/logs/*.csv', all_varchar = true) GROUP BY ALL;
        COPY (SELECT copy || '-' || ROUTE_ID AS route_id, ROUTESUB_ID AS direction, copy || '-' || TRIP_ID AS trip_id, copy || OBUID AS vehicle_id, copy || '-' || ROUTE_STA_ID AS stop_id,
          strptime(arrival, '%%Y%%m%%d, %%H:%%M:%%S') AS arrival_time, strptime(departure, '%%Y%%m%%d, %%H:%%M:%%S') AS departure_time, arrival[:8] AS day
          FROM visits, range(10) AS copies(copy) ORDER BY copy, trip_id, arrival LIMIT %d)
        TO '%1$s/visits' (FORMAT csv, PARTITION_BY (day));
        SELECT 1
        """
            .formatted(bench.folder(), Math.round(rows)));
    return prepare("stop visits", "visits", "");
  }

  /** Returns the rows and the seconds. */
  private double[] prepare(String title, String input, String flags)
      throws IOException, InterruptedException, SQLException {
    double rows =
        Bench.numbers(
            "SELECT count(*) FROM read_csv('"
                + bench.folder().resolve(input)
                + "/**/*.csv', all_varchar = true)")[0];
    double seconds =
        bench
            .linkcov(
                "prepare --driver-memory 4g --input "
                    + input
                    + " --store "
                    + input
                    + "-store"
                    + flags)
            .seconds();
    Bench.row("| %s | %,.0f | %.0f | %.1f |", title, rows, seconds, 1e6 * seconds / rows);
    return new double[] {rows, seconds};
  }
}
